package main

import (
	"crypto/sha256"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// One call in this many gets a fault, so that most of the code around each fault is as it was.
// Calls without a format get fewer, because few kinds of fault suit them.
const callsPerSeed, plainCallsPerSeed = 4, 12

var (
	mayPrint  = regexp.MustCompile(`f\(|Print|Sprint|Log\(|Fatal\(|Error\(`)
	printName = regexp.MustCompile(`(?i)print|log|error|fatal|skip|panic|append`)
)

// seed is one fault, and the lines of its call in the seeded file.
type seed struct {
	Kind      string `json:"kind"`
	FirstLine int    `json:"firstLine"`
	LastLine  int    `json:"lastLine"`

	start, end int
	text       string
}

// seeder holds what the faults of one file are made from.
type seeder struct {
	*rand.Rand
	unit     *unit
	pkg      *types.Package
	info     *types.Info
	text     string
	mentions map[types.Object]int
}

// seedPackage returns the seeded texts of a package's files, which compile, and their seeds.
func seedPackage(u *unit) (map[string]string, map[string][]seed) {
	originals := map[string]string{}
	for _, path := range u.GoFiles {
		// Files that cgo wrote lie elsewhere, and //line comments would move what vet reports.
		text := string(must(os.ReadFile(path)))
		if filepath.Dir(path) == u.Dir && mayPrint.MatchString(text) && !strings.Contains(text, "\n//line ") {
			originals[path] = text
		}
	}
	if len(originals) == 0 {
		return nil, nil
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Uses: map[*ast.Ident]types.Object{}}
	before := u.typeCheck(originals, info)
	mentions := map[types.Object]int{}
	for _, object := range info.Uses {
		mentions[object]++
	}
	seeds := map[string][]seed{}
	for path, file := range before.files {
		key := sha256.Sum256([]byte(seedText + u.ImportPath + filepath.Base(path)))
		s := seeder{rand.New(rand.NewChaCha8(key)), u, before.pkg, info, originals[path], mentions}
		seeds[path] = s.seedFile(file)
	}
	return keepCompiling(u, originals, seeds), seeds
}

// keepCompiling applies the seeds, dropping those next to a type error until none is left.
func keepCompiling(u *unit, originals map[string]string, seeds map[string][]seed) map[string]string {
	texts := map[string]string{}
	for pending := slices.Collect(maps.Keys(seeds)); len(pending) > 0; {
		changed := map[string]string{}
		for _, path := range pending {
			if delete(texts, path); len(seeds[path]) > 0 {
				changed[path] = apply(originals[path], seeds[path])
			}
		}
		maps.Copy(texts, changed)
		pending = nil
		for _, fault := range u.typeCheck(changed, nil).problems {
			list := seeds[fault.Path]
			// An unused variable or import is reported above the seed that cost its last use.
			next := slices.IndexFunc(list, func(s seed) bool { return s.LastLine >= fault.Line })
			if next < 0 {
				seeds[fault.Path] = nil
			} else {
				seeds[fault.Path] = slices.Delete(list, next, next+1)
			}
			pending = append(pending, fault.Path)
		}
	}
	return texts
}

// apply also records the lines that each seed ends up on.
func apply(text string, seeds []seed) string {
	var out strings.Builder
	from, line := 0, 1
	for i := range seeds {
		s := &seeds[i]
		out.WriteString(text[from:s.start] + s.text)
		s.FirstLine = line + strings.Count(text[from:s.start], "\n")
		s.LastLine = s.FirstLine + strings.Count(s.text, "\n")
		from, line = s.end, s.LastLine
	}
	return out.String() + text[from:]
}

func (s *seeder) seedFile(file *ast.File) (seeds []seed) {
	ast.Inspect(file, func(node ast.Node) bool {
		expr, ok := node.(*ast.CallExpr)
		if !ok {
			return true
		}
		c := s.printCall(expr)
		if c == nil || !c.isChosen() {
			return true
		}
		for _, i := range s.Perm(len(faults)) {
			if faults[i].apply(c) {
				seeds = append(seeds, seed{Kind: faults[i].kind, start: s.offset(expr.Pos()), end: s.offset(expr.End()), text: c.String()})
				return false
			}
		}
		return true
	})
	return seeds
}

func (c *call) isChosen() bool {
	if c.formatted {
		return c.IntN(callsPerSeed) == 0
	}
	return c.IntN(plainCallsPerSeed) == 0
}

// printCall judges by name and signature alone, and leaves it to vet which of these really print.
func (s *seeder) printCall(expr *ast.CallExpr) *call {
	signature, ok := s.info.TypeOf(expr.Fun).(*types.Signature)
	if !ok || !signature.Variadic() || s.info.Types[expr.Fun].IsBuiltin() {
		return nil
	}
	first := signature.Params().Len() - 1
	operands, ok := signature.Params().At(first).Type().(*types.Slice)
	if !ok || !types.IsInterface(operands.Elem()) || len(expr.Args) < max(first, 1) {
		return nil
	}
	c := &call{seeder: s, expr: expr, callee: s.source(expr.Fun), first: first, spread: expr.Ellipsis.IsValid()}
	c.formatted = first > 0 && signature.Params().At(first-1).Type() == types.Typ[types.String]
	for _, arg := range expr.Args {
		c.args = append(c.args, s.source(arg))
	}
	if !c.formatted && !printName.MatchString(c.callee) {
		return nil
	}
	return c
}

// release reports whether an expression can go and leave its variables and imports in use.
func (s *seeder) release(expr ast.Expr) bool {
	spare := true
	ast.Inspect(expr, func(node ast.Node) bool {
		if name, ok := node.(*ast.Ident); ok {
			switch object := s.info.Uses[name].(type) {
			case *types.Var, *types.PkgName:
				s.mentions[object]--
				spare = spare && s.mentions[object] > 0
			}
		}
		return true
	})
	return spare
}

func (s *seeder) offset(pos token.Pos) int { return s.unit.fset.PositionFor(pos, false).Offset }

func (s *seeder) source(node ast.Node) string {
	return s.text[s.offset(node.Pos()):s.offset(node.End())]
}
