package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

var directive = regexp.MustCompile(`%[-+# 0]*[\d.*\[\]]*[a-zA-Z%]`)

// call is a print call whose parts can be rewritten as text.
type call struct {
	*seeder
	expr              *ast.CallExpr
	callee            string
	args              []string
	first             int // The place of the first operand.
	formatted, spread bool
}

// String keeps the call's line breaks and comments, unless the number of arguments changed.
func (c *call) String() string {
	if len(c.args) != len(c.expr.Args) || c.spread != c.expr.Ellipsis.IsValid() {
		separator := ", "
		if strings.Contains(c.source(c.expr), ",\n") {
			separator = ",\n"
		}
		return c.callee + "(" + strings.Join(c.args, separator) + ")"
	}
	text, from := c.callee, c.expr.Fun.End()
	for i, arg := range c.expr.Args {
		text += c.text[c.offset(from):c.offset(arg.Pos())] + c.args[i]
		from = arg.End()
	}
	return text + c.text[c.offset(from):c.offset(c.expr.End())]
}

func pick[T any](c *call, choices ...T) T { return choices[c.IntN(len(choices))] }

func (c *call) pickLetter(letters string) string { return pick(c, strings.Split(letters, "")...) }

func (c *call) isStringLiteral(place int) bool {
	if place < 0 || place >= len(c.args) {
		return false
	}
	literal, ok := c.expr.Args[place].(*ast.BasicLit)
	return ok && literal.Kind == token.STRING
}

func (c *call) hasConstantFormat() bool {
	return c.formatted && c.info.Types[c.expr.Args[c.first-1]].Value != nil
}

// extend adds text to the end of a string argument.
func (c *call) extend(place int, text string) {
	if arg := c.args[place]; c.isStringLiteral(place) && arg[0] == '"' {
		c.args[place] = arg[:len(arg)-1] + text + `"`
	} else {
		c.args[place] += `+"` + text + `"`
	}
}

// editDirective replaces one directive, given as what leads up to its verb and the verb.
func (c *call) editDirective(edit func(lead, verb string) string) bool {
	if !c.hasConstantFormat() {
		return false
	}
	format := c.args[c.first-1]
	places := directive.FindAllStringIndex(format, -1)
	if places == nil {
		return false
	}
	at := pick(c, places...)
	c.args[c.first-1] = format[:at[0]] + edit(format[at[0]:at[1]-1], format[at[1]-1:at[1]]) + format[at[1]:]
	return true
}

// operand picks the place of an operand, or -1.
func (c *call) operand() int {
	if c.spread || len(c.args) == c.first {
		return -1
	}
	place := c.first + c.IntN(len(c.args)-c.first)
	if _, several := c.info.TypeOf(c.expr.Args[place]).(*types.Tuple); several {
		return -1
	}
	return place
}

// replaceOperand puts another expression in an operand's place.
func (c *call) replaceOperand(choices []string) bool {
	place := c.operand()
	if place < 0 || len(choices) == 0 || !c.release(c.expr.Args[place]) {
		return false
	}
	c.args[place] = pick(c, choices...)
	return true
}

// variables lists the local variables, parameters and receiver that the call can see.
func (c *call) variables() (found []*types.Var) {
	at := c.expr.Pos()
	inner := c.pkg.Scope().Innermost(at)
	for scope := inner; scope != nil && scope != c.pkg.Scope(); scope = scope.Parent() {
		for _, name := range scope.Names() {
			_, object := inner.LookupParent(name, at)
			if variable, ok := object.(*types.Var); ok && name != "_" {
				found = append(found, variable)
			}
		}
	}
	return found
}

func (c *call) variableNames() (names []string) {
	for _, variable := range c.variables() {
		names = append(names, variable.Name())
	}
	return names
}

func (c *call) canSee(member types.Object) bool {
	return member.Name() != "_" && (member.Exported() || member.Pkg() == c.pkg)
}

// fields lists the fields of the visible variables.
func (c *call) fields() (found []string) {
	for _, variable := range c.variables() {
		holder := variable.Type().Underlying()
		if pointer, ok := holder.(*types.Pointer); ok {
			holder = pointer.Elem().Underlying()
		}
		if fields, ok := holder.(*types.Struct); ok {
			for field := range fields.Fields() {
				if c.canSee(field) {
					found = append(found, variable.Name()+"."+field.Name())
				}
			}
		}
	}
	return found
}

// getters lists the visible variables' methods that take nothing and give one result.
func (c *call) getters(suffix string) (found []string) {
	for _, variable := range c.variables() {
		for method := range types.NewMethodSet(variable.Type()).Methods() {
			signature := method.Type().(*types.Signature)
			if c.canSee(method.Obj()) && signature.Params().Len() == 0 && signature.Results().Len() == 1 {
				found = append(found, variable.Name()+"."+method.Obj().Name()+suffix)
			}
		}
	}
	return found
}

// sees reports whether a name means an imported package at the call.
func (c *call) sees(name string) bool {
	_, object := c.pkg.Scope().Innermost(c.expr.Pos()).LookupParent(name, c.expr.Pos())
	_, imported := object.(*types.PkgName)
	return imported
}
