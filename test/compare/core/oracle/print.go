package main

import (
	"fmt"
	"go/token"
	"reflect"
	"strconv"
	"unsafe"
)

type printCase struct {
	Form     string
	Format   string
	Operands []any
}

type printAnswer struct {
	Output    string    `json:"output"`
	Addresses []uintptr `json:"addresses,omitempty"`
}

func answerPrint(c printCase) printAnswer {
	var b builder
	operands := make([]any, len(c.Operands))
	for i, data := range c.Operands {
		b.fill(reflect.ValueOf(&operands[i]).Elem(), data)
	}
	return printAnswer{toWire(printed(c.Form, fromWire(c.Format), operands)), b.addresses}
}

func printed(form, format string, operands []any) (output string) {
	defer func() {
		if recover() != nil {
			output = "panicked"
		}
	}()
	switch form {
	case "plain":
		return fmt.Sprint(operands...)
	case "ln":
		return fmt.Sprintln(operands...)
	case "f":
		return fmt.Sprintf(format, operands...)
	}
	err := fmt.Errorf(format, operands...)
	output = fmt.Sprintf("%s|%T", err, err)
	// Outside Errorf, %w shows a value without calling its methods.
	reveal := "|%w"
	switch err := err.(type) {
	case interface{ Unwrap() error }:
		if err.Unwrap() != nil {
			output += fmt.Sprintf(reveal, err.Unwrap())
		}
	case interface{ Unwrap() []error }:
		for _, wrapped := range err.Unwrap() {
			output += fmt.Sprintf(reveal, wrapped)
		}
	}
	return output
}

// A builder makes values, and notes the address of each reference once it is complete.
type builder struct{ addresses []uintptr }

func (b *builder) make(t reflect.Type, data any) reflect.Value {
	v := reflect.New(t).Elem()
	b.fill(v, data)
	return v
}

func (b *builder) fill(v reflect.Value, data any) {
	if data == nil {
		return
	}
	parts, _ := data.([]any)
	text, _ := data.(string)
	switch kind := v.Kind(); {
	case kind == reflect.Interface:
		v.Set(b.make(typeOf(parts[0]), parts[1]))
	case kind == reflect.Bool:
		v.SetBool(data.(bool))
	case kind == reflect.String:
		v.SetString(fromWire(text))
	case v.CanInt():
		v.SetInt(must(strconv.ParseInt(text, 10, 64)))
	case v.CanUint():
		v.SetUint(must(strconv.ParseUint(text, 10, 64)))
	case v.CanFloat():
		v.SetFloat(float(data))
	case v.CanComplex():
		v.SetComplex(complex(float(parts[0]), float(parts[1])))
	case kind == reflect.Array:
		b.fillElements(v, parts)
	case kind == reflect.Struct:
		for i, part := range parts {
			// By its address, an unexported field can be set too.
			b.fill(reflect.NewAt(v.Field(i).Type(), v.Field(i).Addr().UnsafePointer()).Elem(), part)
		}
	default:
		b.fillReference(v, parts)
		b.addresses = append(b.addresses, v.Pointer())
	}
}

func (b *builder) fillElements(v reflect.Value, parts []any) {
	for i, part := range parts {
		b.fill(v.Index(i), part)
	}
}

func (b *builder) fillReference(v reflect.Value, parts []any) {
	switch t := v.Type(); t.Kind() {
	case reflect.Slice:
		v.Set(reflect.MakeSlice(t, len(parts), len(parts)))
		b.fillElements(v, parts)
	case reflect.Map:
		v.Set(reflect.MakeMap(t))
		for _, part := range parts {
			entry := part.([]any)
			v.SetMapIndex(b.make(t.Key(), entry[0]), b.make(t.Elem(), entry[1]))
		}
	case reflect.Pointer:
		v.Set(b.make(t.Elem(), parts[0]).Addr())
	case reflect.Chan:
		v.Set(reflect.MakeChan(reflect.ChanOf(reflect.BothDir, t.Elem()), 0))
	case reflect.Func:
		v.Set(reflect.MakeFunc(t, nil))
	case reflect.UnsafePointer:
		v.SetPointer(unsafe.Pointer(new(int)))
	}
}

var directions = map[any]reflect.ChanDir{
	"both": reflect.BothDir, "send": reflect.SendDir, "receive": reflect.RecvDir,
}

func typeOf(spec any) reflect.Type {
	if name, ok := spec.(string); ok {
		return declared[name]
	}
	parts := spec.([]any)
	switch parts[0] {
	case "array":
		return reflect.ArrayOf(int(parts[1].(float64)), typeOf(parts[2]))
	case "slice":
		return reflect.SliceOf(typeOf(parts[1]))
	case "pointer":
		return reflect.PointerTo(typeOf(parts[1]))
	case "map":
		return reflect.MapOf(typeOf(parts[1]), typeOf(parts[2]))
	case "chan":
		return reflect.ChanOf(directions[parts[1]], typeOf(parts[2]))
	case "func":
		parameters, variadic := each(parts[1], typeOf), parts[3].(bool)
		if last := len(parameters) - 1; variadic {
			parameters[last] = reflect.SliceOf(parameters[last])
		}
		return reflect.FuncOf(parameters, each(parts[2], typeOf), variadic)
	}
	return reflect.StructOf(each(parts[1], fieldOf))
}

func fieldOf(spec any) reflect.StructField {
	parts := spec.([]any)
	name, tag := parts[0].(string), parts[2].(string)
	field := reflect.StructField{Name: name, Type: typeOf(parts[1]), Tag: reflect.StructTag(tag)}
	if !token.IsExported(name) {
		field.PkgPath = "main"
	}
	return field
}

func each[T any](list any, convert func(any) T) (converted []T) {
	for _, item := range list.([]any) {
		converted = append(converted, convert(item))
	}
	return converted
}

func float(data any) float64 {
	return must(strconv.ParseFloat(data.(string), 64))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
