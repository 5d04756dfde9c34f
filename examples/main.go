// A tour of fmtlens. The mistakes in this module are there on purpose.
package main

import (
	"fmt"
	"time"
)

type Item struct {
	Name  string
	Price float64
	Stock int
}

func main() {
	item := Item{Name: "Green tea", Price: 4.5, Stock: 12}

	// Hover a call to see what it prints, or a directive to see what it means.
	fmt.Printf("%-12s %6.2f x%03d\n", item.Name, item.Price, item.Stock)
	fmt.Printf("%+v\n", item)
	fmt.Printf("ready in %v\n", 150*time.Second)

	// Each mistake is underlined, and the light bulb mends it.
	fmt.Printf("%s costs %d\n", item.Name, item.Price)
	fmt.Printf("%s has %d left\n", item.Name)

	// Type a % after "price: " to see this operand under each verb that suits it.
	fmt.Printf("price: \n", item.Price)
}

// Where the source does not decide a value, the preview is a sample of its type.
func describe(item Item, discount float64) string {
	return fmt.Sprintf("%q at %.1f%% off", item.Name, discount)
}
