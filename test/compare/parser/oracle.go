//go:build ignore

// Reads file names from standard input, and prints what go/parser finds in each as a line of JSON.
// Offsets count UTF-16 code units. With -deep it also prints other nodes, and local names.
package main

import (
	"bufio"
	"encoding/json"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"log"
	"os"
	"runtime/debug"
	"strings"
	"unicode/utf16"
)

var deep = flag.Bool("deep", false, "print nodes and mentions too")

type report struct {
	Calls    []int    `json:"calls"`
	Names    []string `json:"names"`
	Nodes    []string `json:"nodes"`
	Mentions []string `json:"mentions"`
}

func main() {
	flag.Parse()
	debug.SetGCPercent(800)
	out := json.NewEncoder(os.Stdout)
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		if err := out.Encode(describe(paths.Text())); err != nil {
			log.Fatal(err)
		}
	}
}

func utf16Offsets(source string) []int32 {
	offsets := make([]int32, len(source)+1)
	var units int32
	for i, r := range source {
		offsets[i] = units
		units += int32(utf16.RuneLen(r))
	}
	offsets[len(source)] = units
	return offsets
}

func describe(path string) report {
	source, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	mode := parser.SkipObjectResolution
	if *deep {
		mode = 0
	}
	file, err := parser.ParseFile(token.NewFileSet(), path, source, mode)
	if err != nil {
		log.Fatal(err)
	}
	offsets := utf16Offsets(string(source))
	at := func(pos token.Pos) int { return int(offsets[pos-file.FileStart]) }

	r := report{[]int{}, topLevelNames(file), []string{}, []string{}}
	ast.Inspect(file, func(node ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok {
			r.Calls = append(r.Calls, at(call.Pos()), at(call.Lparen), at(call.End()), len(call.Args))
		}
		if !*deep {
			return true
		}
		if kind := kindOf(node); kind != "" {
			r.Nodes = append(r.Nodes, fmt.Sprint(kind, " ", at(node.Pos()), at(node.End())))
		}
		if name, ok := node.(*ast.Ident); ok && mentionsLocal(file, name) {
			r.Mentions = append(r.Mentions, fmt.Sprint(name.Name, " ", at(name.Pos()), at(name.Obj.Pos())))
		}
		return true
	})
	return r
}

func mentionsLocal(file *ast.File, name *ast.Ident) bool {
	object := name.Obj
	if object == nil || name.Name == "_" || object.Kind == ast.Lbl || object.Kind == ast.Fun {
		return false
	}
	return file.Scope.Lookup(name.Name) != object && object.Pos() != name.Pos()
}

func topLevelNames(file *ast.File) []string {
	names := []string{}
	for _, declaration := range file.Decls {
		switch declaration := declaration.(type) {
		case *ast.FuncDecl:
			names = append(names, receiverPrefix(declaration)+declaration.Name.Name)
		case *ast.GenDecl:
			for _, spec := range declaration.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					names = append(names, spec.Name.Name)
				case *ast.ValueSpec:
					for _, name := range spec.Names {
						names = append(names, name.Name)
					}
				}
			}
		}
	}
	return names
}

func receiverPrefix(function *ast.FuncDecl) string {
	if function.Recv != nil {
		for node := range ast.Preorder(function.Recv.List[0].Type) {
			if name, ok := node.(*ast.Ident); ok {
				return name.Name + "."
			}
		}
	}
	return ""
}

// kindOf gives fmtlens's name for the nodes that both trees have with the same extent.
func kindOf(node ast.Node) string {
	switch node := node.(type) {
	case *ast.StarExpr:
		return "Unary"
	case *ast.IndexListExpr:
		return "Index"
	case *ast.ArrayType:
		if node.Len == nil {
			return "SliceType"
		}
		return "ArrayType"
	case *ast.ChanType:
		return fmt.Sprint("ChanType", int(node.Dir))
	case *ast.BinaryExpr, *ast.UnaryExpr, *ast.SelectorExpr, *ast.IndexExpr, *ast.ParenExpr,
		*ast.KeyValueExpr, *ast.SliceExpr, *ast.CompositeLit, *ast.FuncLit, *ast.MapType,
		*ast.StructType, *ast.InterfaceType, *ast.Field, *ast.ValueSpec, *ast.TypeSpec,
		*ast.FuncDecl, *ast.IfStmt, *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt,
		*ast.TypeSwitchStmt, *ast.SelectStmt, *ast.ReturnStmt, *ast.SendStmt, *ast.IncDecStmt,
		*ast.GoStmt, *ast.DeferStmt, *ast.BranchStmt:
		name := strings.TrimPrefix(fmt.Sprintf("%T", node), "*ast.")
		return strings.TrimSuffix(strings.TrimSuffix(name, "Expr"), "Stmt")
	}
	return ""
}
