// Prints, for each use of a local variable, the assignments that reach it in go/ssa.
//
// The optimized form of go/ssa has no assignments left, and cannot tell `a = x` from `b = x`. So this
// builds the naive form, where a local is a cell with loads and stores, and walks its control flow
// graph back from each load. It takes only cells that nothing else refers to, as go/ssa's lifting does.
package main

import (
	"encoding/json"
	"go/ast"
	"go/token"
	"go/types"
	"log"
	"os"
	"slices"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/ssa"
	"golang.org/x/tools/go/ssa/ssautil"
)

// Offsets are in bytes. An assignment is known by the name on its left.
type use struct {
	At          int   `json:"at"`
	Assignments []int `json:"assignments"`
}

func isPlain(cell *ssa.Alloc) bool {
	for _, user := range *cell.Referrers() {
		switch user := user.(type) {
		case *ssa.Store:
			if user.Val == cell {
				return false
			}
		case *ssa.UnOp:
		case *ssa.DebugRef:
		default:
			return false
		}
	}
	return !cell.Heap
}

// reaching collects the last assignment on each path that leads to the end of instructions.
func reaching(cell *ssa.Alloc, block *ssa.BasicBlock, end int, seen map[*ssa.BasicBlock]bool, found map[token.Pos]bool) {
	for _, instruction := range slices.Backward(block.Instrs[:end]) {
		if store, ok := instruction.(*ssa.Store); ok && store.Addr == cell {
			found[store.Pos()] = true
			return
		}
		if instruction == cell {
			found[cell.Pos()] = true
			return
		}
	}
	for _, before := range block.Preds {
		if !seen[before] {
			seen[before] = true
			reaching(cell, before, len(before.Instrs), seen, found)
		}
	}
}

func addUses(fn *ssa.Function, files map[string][]use) {
	set := fn.Prog.Fset
	for _, block := range fn.Blocks {
		for _, instruction := range block.Instrs {
			ref, ok := instruction.(*ssa.DebugRef)
			if !ok || ref.IsAddr {
				continue
			}
			name, isName := ref.Expr.(*ast.Ident)
			load, isLoad := ref.X.(*ssa.UnOp)
			if !isName || !isLoad || load.Op != token.MUL || load.Pos() != name.Pos() {
				continue
			}
			cell, ok := load.X.(*ssa.Alloc)
			if !ok || !isPlain(cell) {
				continue
			}
			found := map[token.Pos]bool{}
			reaching(cell, load.Block(), slices.Index(load.Block().Instrs, ssa.Instruction(load)), map[*ssa.BasicBlock]bool{}, found)
			at := set.PositionFor(name.Pos(), false)
			entry := use{At: at.Offset}
			for pos := range found {
				// A parameter is stored in its cell from nowhere.
				if pos == token.NoPos {
					pos = cell.Pos()
				}
				entry.Assignments = append(entry.Assignments, set.PositionFor(pos, false).Offset)
			}
			slices.Sort(entry.Assignments)
			entry.Assignments = slices.Compact(entry.Assignments)
			files[at.Filename] = append(files[at.Filename], entry)
		}
	}
	for _, closure := range fn.AnonFuncs {
		addUses(closure, files)
	}
}

// The arguments are a folder, and package patterns within it.
func main() {
	config := packages.Config{Dir: os.Args[1], Mode: packages.LoadSyntax, Env: append(os.Environ(), "CGO_ENABLED=0")}
	loaded, err := packages.Load(&config, os.Args[2:]...)
	if err != nil {
		log.Fatal(err)
	}
	if packages.PrintErrors(loaded) > 0 {
		os.Exit(1)
	}
	program, built := ssautil.Packages(loaded, ssa.NaiveForm|ssa.GlobalDebug)
	out := json.NewEncoder(os.Stdout)
	for index, each := range built {
		each.Build()
		files := map[string][]use{}
		for _, object := range loaded[index].TypesInfo.Defs {
			if fn := functionOf(program, object); fn != nil {
				addUses(fn, files)
			}
		}
		for path, uses := range files {
			if err := out.Encode(map[string]any{"path": path, "uses": uses}); err != nil {
				log.Fatal(err)
			}
		}
	}
}

func functionOf(program *ssa.Program, object types.Object) *ssa.Function {
	if fn, ok := object.(*types.Func); ok {
		return program.FuncValue(fn)
	}
	return nil
}
