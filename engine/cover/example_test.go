package cover_test

import (
	"fmt"
	"log"

	"example.com/stoploss/engine/cover"
	"example.com/stoploss/engine/dist"
)

func ExamplePrice() {
	claims := cover.Collective{Count: dist.Poisson(90), Size: dist.NewLognormal(8700, 30000), Limit: 50000, Uncertainty: 0.02}
	result, err := cover.Price(claims, cover.Layer{Retention: 720000}, false)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("premium %.0f, chance %.3f\n", result.Exact.Premium, result.Exact.Probability)
	// Output: premium 19528, chance 0.211
}

func ExampleRuin() {
	sizes := dist.NewTable(dist.Atom{Amount: 2000, Probability: 0.3}, dist.Atom{Amount: 5000, Probability: 0.2},
		dist.Atom{Amount: 10000, Probability: 0.3}, dist.Atom{Amount: 20000, Probability: 0.2})
	capital, err := cover.Ruin{Size: sizes, Loading: 0.3}.CapitalFor(0.01)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f\n", capital)
	// Output: 122525
}

func ExampleExpectedRefund() {
	total := dist.NewTable(dist.Atom{Amount: 60, Probability: 0.75}, dist.Atom{Amount: 140, Probability: 0.25})
	refund, err := cover.ExpectedRefund(cover.Total{Table: total}, 100)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(refund.Expected)
	// Output: 30
}
