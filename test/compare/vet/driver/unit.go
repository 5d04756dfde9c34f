package main

import (
	"encoding/json"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
)

// unit is a package as the go command describes it to vet.
type unit struct {
	Dir, ImportPath, GoVersion string
	GoFiles                    []string
	ImportMap, PackageFile     map[string]string
	VetxOnly                   bool

	configPath string
	fset       *token.FileSet
	exports    types.Importer
	outlines   map[string]*ast.File
}

func loadUnit(configPath string) *unit {
	u := &unit{configPath: configPath, fset: token.NewFileSet(), outlines: map[string]*ast.File{}}
	check(json.Unmarshal(must(os.ReadFile(configPath)), u))
	u.exports = importer.ForCompiler(u.fset, "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(u.PackageFile[path])
	})
	return u
}

func (u *unit) Import(path string) (*types.Package, error) {
	if resolved, ok := u.ImportMap[path]; ok {
		path = resolved
	}
	return u.exports.Import(path)
}

// outline is a file without its function bodies, which is all that other files need of it.
func (u *unit) outline(path string) *ast.File {
	if u.outlines[path] == nil {
		file := must(parser.ParseFile(u.fset, path, nil, parser.SkipObjectResolution))
		for _, decl := range file.Decls {
			if function, ok := decl.(*ast.FuncDecl); ok {
				function.Body = nil
			}
		}
		u.outlines[path] = file
	}
	return u.outlines[path]
}

type problem struct {
	Path    string `json:"path"`
	Line    int    `json:"line"`
	Message string `json:"message"`
}

type checked struct {
	pkg      *types.Package
	files    map[string]*ast.File
	problems []problem
}

// typeCheck checks the given texts of some of the unit's files, and reports the problems in those.
func (u *unit) typeCheck(texts map[string]string, info *types.Info) checked {
	result := checked{files: map[string]*ast.File{}, problems: []problem{}}
	var all []*ast.File
	for _, path := range u.GoFiles {
		text, given := texts[path]
		if !given {
			all = append(all, u.outline(path))
			continue
		}
		file, err := parser.ParseFile(u.fset, path, text, parser.SkipObjectResolution)
		if err != nil {
			result.problems = append(result.problems, problem{path, 0, err.Error()})
			return result
		}
		result.files[path] = file
		all = append(all, file)
	}
	config := types.Config{Importer: u, GoVersion: u.GoVersion, Error: func(err error) {
		fault := err.(types.Error)
		at := u.fset.PositionFor(fault.Pos, false)
		if result.files[at.Filename] != nil {
			result.problems = append(result.problems, problem{at.Filename, at.Line, fault.Msg})
		}
	}}
	result.pkg, _ = config.Check(u.ImportPath, u.fset, all, info)
	return result
}
