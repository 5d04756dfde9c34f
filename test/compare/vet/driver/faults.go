package main

import (
	"go/types"
	"slices"
	"strings"
)

const verbs = "bcdeEfFgGoOpqstTUvxX"

// A fault's apply changes the call and returns true, or leaves a call that it does not suit alone.
var faults = []struct {
	kind  string
	apply func(c *call) bool
}{
	{"any verb", editing(func(c *call, lead, _ string) string { return lead + c.pickLetter(verbs) })},
	{"common verb", editing(func(c *call, lead, _ string) string { return lead + c.pickLetter("sdqf") })},
	{"wrap verb", editing(func(_ *call, lead, _ string) string { return lead + "w" })},
	{"unknown verb", editing(func(c *call, lead, _ string) string { return lead + c.pickLetter("iluyzDSV!,é") })},
	{"flag", editing(func(c *call, lead, verb string) string { return "%" + c.pickLetter("+# ") + lead[1:] + verb })},
	{"star", editing(func(c *call, _, verb string) string { return pick(c, "%*", "%.*", "%-*") + verb })},
	{"index", editing(func(c *call, _, verb string) string {
		return "%" + pick(c, "[0]", "[1]", "[2]", "[3]", "[9]", "[x]", "[1", "[]", "[-1]", "[2]*", "[1]5") + verb
	})},
	{"lost directive", editing(func(*call, string, string) string { return "" })},
	{"lost verb", editing(func(_ *call, lead, _ string) string { return lead })},
	{"longer format", func(c *call) bool {
		if c.hasConstantFormat() {
			c.extend(c.first-1, pick(c, " %d", ": %v", " %s %s", " 100%", " 5% of it", " (%)", " %[1]d"))
		}
		return c.hasConstantFormat()
	}},
	{"lost operand", func(c *call) bool {
		place := c.operand()
		if !c.formatted || place < 0 || !c.release(c.expr.Args[place]) {
			return false
		}
		c.args = slices.Delete(c.args, place, place+1)
		return true
	}},
	{"extra operand", func(c *call) bool {
		if !c.hasConstantFormat() || c.spread {
			return false
		}
		c.args = append(c.args, pick(c, append(c.variableNames(), "1", `"extra"`)...))
		return true
	}},
	{"swapped operands", func(c *call) bool {
		a, b := c.operand(), c.operand()
		if !c.formatted || a < 0 || b < 0 || a == b {
			return false
		}
		c.args[a], c.args[b] = c.args[b], c.args[a]
		return true
	}},
	{"other variable", replacing(func(c *call) []string { return c.variableNames() })},
	{"field", replacing(func(c *call) []string { return c.fields() })},
	{"method result", replacing(func(c *call) []string { return c.getters("()") })},
	{"literal", replacing(func(*call) []string { return []string{"nil", "1", "2.5", `"s"`, "true", "'r'", "1i"} })},
	{"method value", func(c *call) bool { return c.replaceOperand(c.getters("")) }},
	{"address", func(c *call) bool {
		place := c.operand()
		if !c.formatted || place < 0 || !c.info.Types[c.expr.Args[place]].Addressable() {
			return false
		}
		c.args[place] = "&" + c.args[place]
		return true
	}},
	{"plain print", func(c *call) bool {
		known := strings.HasPrefix(c.callee, "fmt.") && c.callee != "fmt.Errorf" || strings.HasPrefix(c.callee, "t.")
		if !known || !c.hasConstantFormat() || c.spread || !strings.HasSuffix(c.callee, "f") {
			return false
		}
		c.callee = strings.TrimSuffix(c.callee, "f")
		return true
	}},
	{"text of a plain print", func(c *call) bool {
		last := len(c.args) - 1
		if c.formatted || last < c.first || !c.isStringLiteral(last) {
			return false
		}
		c.extend(last, pick(c, " %d", " %v.", " %-8s", `\n`))
		return true
	}},
	{"writer", func(c *call) bool {
		if c.formatted || c.first > 0 || c.operand() < 0 || !c.sees("os") {
			return false
		}
		c.args = slices.Insert(c.args, 0, pick(c, "os.Stdout", "os.Stderr"))
		return true
	}},
	{"dynamic format", func(c *call) bool {
		variables := c.variables()
		text := slices.IndexFunc(variables, func(v *types.Var) bool { return v.Type() == types.Typ[types.String] })
		if !c.formatted || len(c.args) > c.first || text < 0 {
			return false
		}
		c.args[c.first-1] += "+" + variables[text].Name()
		return true
	}},
	{"lost ellipsis", func(c *call) bool {
		had := c.spread
		c.spread = false
		return had
	}},
}

func editing(edit func(c *call, lead, verb string) string) func(*call) bool {
	return func(c *call) bool {
		return c.editDirective(func(lead, verb string) string { return edit(c, lead, verb) })
	}
}

func replacing(choices func(c *call) []string) func(*call) bool {
	return func(c *call) bool { return c.formatted && c.replaceOperand(choices(c)) }
}
