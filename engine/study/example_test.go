package study_test

import (
	"fmt"
	"log"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/study"
)

func ExampleStudy() {
	s := study.Study{Lives: 1000, Rate: 25, Months: 12, Deductible: 100000, Limit: 500000,
		Count: dist.Binomial(2, 0.5), Models: []study.Model{{Name: "One size", Size: dist.Certain(300000)}},
		Insurer: study.Insurer{Capital: 1000000, LossThreshold: 0.05}}
	claims, err := s.Claims()
	if err != nil {
		log.Fatal(err)
	}
	outcome := s.Assess(claims[0])[0]
	fmt.Printf("mean capital %.0f, chance of loss %.2f\n", outcome.Mean, outcome.Loss)
	// Output: mean capital 1100000, chance of loss 0.25
}
