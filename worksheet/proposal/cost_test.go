package proposal

import (
	"testing"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

func money(text string) decimal.Decimal { return decimal.RequireFromString(text) }

// halfYear is a column with round figures: six months, and 60 singles and 40 families.
func halfYear() Column {
	q := &worksheet.Quote{Terms: engine.Terms{PartialYear: true, Start: ratebook.MonthOf(2027, 7)}}
	q.Rates.Tiers = []engine.Tier{{Lives: 60, Rate: money("100")}, {Lives: 40, Rate: money("250")}}
	q.Terms.Contract = &engine.Contract{AggregatingDeductible: 30000}
	q.Proposal.Minimum = money("0.9")
	return Column{Quote: q, Cover: &engine.Aggregate{
		Cost:            engine.AggregateCost{GrossRate: money("10")},
		ExpectedClaims:  money("400000"),
		AttachmentPoint: money("500000"),
		Retained:        money("30000"),
		UncoveredClaims: money("7000"),
	}}
}

func TestTheEmployersCosts(t *testing.T) {
	cost := halfYear().Cost()
	checkMoney(t, "the monthly specific premium", cost.MonthlySpecific, "16000")
	checkMoney(t, "the specific premium", cost.Specific, "96000")
	checkMoney(t, "the aggregate premium", cost.Aggregate, "6000")
	checkMoney(t, "the fixed cost", cost.Fixed, "102000")
	checkMoney(t, "the expected cost", cost.Expected, "539000")
	checkMoney(t, "the minimum attachment point", cost.MinimumAttachment, "450000")
}

func TestAChangeInCostComparesAMonthWithAMonth(t *testing.T) {
	year := Cost{Months: 12, MonthlySpecific: money("12800"), Fixed: money("170000")}
	checkMoney(t, "the change in specific premium", halfYear().Cost().SpecificChange(year), "0.25")
	checkMoney(t, "the change in fixed cost", halfYear().Cost().FixedChange(year), "0.2")
}

func TestTheCurrentCostIsOnTheQuotesEnrollment(t *testing.T) {
	const enrollment = "enrollment.spouse=30; enrollment.children=20; enrollment.family=68; "
	for _, c := range []struct{ name, settings, fixed string }{
		{"composite", "current.employee_rate=200", "576000"},                                 // 240 x 200 x 12
		{"two tiers", "current.employee_rate=100; current.family_rate=300", "571200"},        // 122 and 118
		{"with aggregate", "current.employee_rate=200; current.aggregate_rate=10", "604800"}, // 240 x 210 x 12
		{"a partial year", "current.employee_rate=200; partial_first_year=yes", "576000"},
		{"four tiers", enrollment + `current.employee_rate=100; current.spouse_rate=200;
			current.children_rate=150; current.family_rate=300`, "499200"}, // 122, 30, 20 and 68
	} {
		t.Run(c.name, func(t *testing.T) {
			cost, _ := propose(t, c.settings).CurrentCost()
			checkMoney(t, "the fixed cost", cost.Fixed, c.fixed)
		})
	}
}

func TestBreakEven(t *testing.T) {
	column := func(deductible ratebook.Amount, premium string) Column {
		q := &worksheet.Quote{Terms: engine.Terms{Deductible: deductible, Contract: &engine.Contract{}}}
		q.Rates.ContractPremium = money(premium)
		return Column{Quote: q}
	}
	withAggregating := column(125_000, "400000")
	withAggregating.Terms.Contract.AggregatingDeductible = 10_000
	p := &Proposal{Columns: []Column{column(100_000, "500000")}}
	for _, c := range []struct {
		name      string
		option    Column
		claimants int // 0 if there is no trade
	}{
		{"a saving of just four steps", column(125_000, "400000"), 4},
		{"a little more", column(125_000, "399999"), 5},
		{"a lower deductible", column(75_000, "400000"), 0},
		{"no saving", column(125_000, "500000"), 0},
		{"an aggregating deductible", withAggregating, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			if trade, _ := p.BreakEven(c.option); trade.Claimants != c.claimants {
				t.Errorf("got %d claimants, want %d", trade.Claimants, c.claimants)
			}
		})
	}
}
