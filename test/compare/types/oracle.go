//go:build ignore

// Oracle prints, as one JSON line for each file of the named packages and their tests, the type
// that go/types gives to every operand passed to a ...any parameter, or with -all to every argument.
package main

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

type listed struct {
	ImportPath, Dir, Name, ForTest string
	GoFiles, CgoFiles              []string
	ImportMap                      map[string]string
	DepOnly                        bool
}

type operand struct {
	Start int    `json:"start"`
	End   int    `json:"end"`
	Type  string `json:"type"`
	Value string `json:"value,omitempty"`
}

type importerFunc func(string) (*types.Package, error)

func (f importerFunc) Import(path string) (*types.Package, error) { return f(path) }

var (
	all      = flag.Bool("all", false, "report every argument of every call")
	fset     = token.NewFileSet()
	parsed   = map[string]*ast.File{}
	checked  = map[string]*types.Package{"unsafe": types.Unsafe}
	reported = map[*ast.File]bool{}
)

func main() {
	flag.Parse()
	list := exec.Command("go", append([]string{"list", "-e", "-json", "-deps", "-test"}, flag.Args()...)...)
	list.Stderr = os.Stderr
	out, err := list.Output()
	if err != nil {
		log.Fatal(err)
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var p listed
		if err := decoder.Decode(&p); err != nil {
			log.Fatal(err)
		}
		if p.ImportPath != "unsafe" && !strings.HasSuffix(p.ImportPath, ".test") {
			check(p)
		}
	}
}

func check(p listed) {
	var files, fresh []*ast.File
	for _, name := range append(p.GoFiles, p.CgoFiles...) {
		path := filepath.Join(p.Dir, name)
		if parsed[path] == nil {
			file, err := parser.ParseFile(fset, path, nil, parser.SkipObjectResolution)
			if err != nil {
				log.Fatal(err)
			}
			parsed[path] = file
		}
		files = append(files, parsed[path])
		if !p.DepOnly && !reported[parsed[path]] {
			fresh = append(fresh, parsed[path])
		}
	}
	config := types.Config{
		FakeImportC:      true,
		IgnoreFuncBodies: len(fresh) == 0,
		Error:            func(error) {},
		Importer: importerFunc(func(path string) (*types.Package, error) {
			if mapped, ok := p.ImportMap[path]; ok {
				path = mapped
			}
			if checked[path] == nil {
				return nil, fmt.Errorf("%s is not listed", path)
			}
			return checked[path], nil
		}),
	}
	info := &types.Info{Types: map[ast.Expr]types.TypeAndValue{}}
	checked[p.ImportPath], _ = config.Check(p.ImportPath, fset, files, info)
	for _, file := range fresh {
		reported[file] = true
		line := map[string]any{"path": fset.File(file.Pos()).Name(), "operands": operandsIn(file, info)}
		if err := json.NewEncoder(os.Stdout).Encode(line); err != nil {
			log.Fatal(err)
		}
	}
}

func operandsIn(file *ast.File, info *types.Info) []operand {
	found := []operand{}
	offset := fset.File(file.Pos()).Offset
	for node := range ast.Preorder(file) {
		call, ok := node.(*ast.CallExpr)
		if !ok {
			continue
		}
		operands := printOperands(call, info)
		for i, arg := range call.Args {
			tv, ok := info.Types[arg]
			isOperand := i >= len(call.Args)-operands
			if !ok || !tv.IsValue() || !(isOperand || *all && takesNoTypeFromContext(arg, tv)) {
				continue
			}
			if name := canonical(types.Default(tv.Type)); !strings.Contains(name, "invalid type") {
				found = append(found, operand{offset(arg.Pos()), offset(arg.End()), name, valueOf(tv)})
			}
		}
	}
	return found
}

// printOperands counts the arguments that go to a final ...any parameter.
func printOperands(call *ast.CallExpr, info *types.Info) int {
	callee := info.Types[call.Fun]
	if !callee.IsValue() || call.Ellipsis.IsValid() {
		return 0
	}
	sig, ok := callee.Type.Underlying().(*types.Signature)
	if !ok || !sig.Variadic() {
		return 0
	}
	list, ok := sig.Params().At(sig.Params().Len() - 1).Type().(*types.Slice)
	if !ok {
		return 0
	}
	if element, ok := types.Unalias(list.Elem()).(*types.Interface); !ok || !element.Empty() {
		return 0
	}
	return len(call.Args) - sig.Params().Len() + 1
}

// Constants, comparisons, shifts and generic functions take their parameter's type, which is never
// the case for a print operand.
func takesNoTypeFromContext(arg ast.Expr, tv types.TypeAndValue) bool {
	_, isFunc := tv.Type.(*types.Signature)
	contextual := tv.Value != nil || tv.IsNil() || isFunc
	if binary, ok := ast.Unparen(arg).(*ast.BinaryExpr); ok {
		for node := range ast.Preorder(binary) {
			if inner, ok := node.(*ast.BinaryExpr); ok && (inner.Op == token.SHL || inner.Op == token.SHR) {
				contextual = true
			}
		}
	}
	return !contextual
}

func valueOf(tv types.TypeAndValue) string {
	switch {
	case tv.Value == nil || tv.Value.Kind() == constant.Complex:
		return ""
	case tv.Value.Kind() == constant.String:
		return fmt.Sprintf("s%x", constant.StringVal(tv.Value))
	default:
		return tv.Value.ExactString()
	}
}

func each[T any](count int, at func(int) T, write func(T) string) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = write(at(i))
	}
	return strings.Join(parts, ",")
}

// canonical must write what canonical.ts writes. A named type is identified by its file.
func canonical(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].String()
	case *types.Named:
		file := ""
		if t.Obj().Pkg() != nil {
			file = fset.File(t.Obj().Pos()).Name()
		}
		return fmt.Sprintf("%s:%s[%s]", file, t.Obj().Name(), each(t.TypeArgs().Len(), t.TypeArgs().At, canonical))
	case *types.TypeParam:
		return t.Obj().Name()
	case *types.Pointer:
		return "*" + canonical(t.Elem())
	case *types.Slice:
		return "[]" + canonical(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), canonical(t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", canonical(t.Key()), canonical(t.Elem()))
	case *types.Chan:
		return [...]string{"both", "send", "receive"}[t.Dir()] + " " + canonical(t.Elem())
	case *types.Struct:
		return "struct{" + each(t.NumFields(), t.Field, func(v *types.Var) string { return v.Name() + " " + canonical(v.Type()) }) + "}"
	case *types.Interface:
		return fmt.Sprintf("interface{%d}", t.NumMethods())
	case *types.Tuple:
		return "(" + each(t.Len(), t.At, func(v *types.Var) string { return canonical(v.Type()) }) + ")"
	case *types.Signature:
		return fmt.Sprint("func", canonical(t.Params()), canonical(t.Results()), t.Variadic())
	}
	return "invalid type"
}
