package tier_test

import (
	"fmt"

	"example.com/stoploss/ratebook/tier"
)

func ExampleOf() {
	four, _ := tier.Of(4)
	for _, t := range four.Weighted() {
		fmt.Println(t.Label)
	}
	// Output:
	// Employee + spouse
	// Employee + children
	// Family
}

func ExampleAll() {
	for _, t := range tier.All() {
		fmt.Print(t.Name, " ")
	}
	// Output: composite employee plus_one plus_two spouse children family
}
