package explain

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/chart"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// A variation is the quote with one input changed.
type variation struct {
	label string
	quote *worksheet.Quote
}

// stepsEachWay is how many steps are tried below and above the value of a free field,
// which is a field that has no list of choices.
const stepsEachWay = 2

// The size of one step in each free field.
var (
	fixedExpensesStep   = decimal.NewFromInt(5) // dollars
	premiumExpensesStep = decimal.New(5, -2)    // 5%
	commissionStep      = decimal.New(25, -3)   // 2.5%
)

// stepped gives, for each free field, the text to enter for a value n steps from the quote's.
var stepped = map[worksheet.Field]func(t engine.Terms, n int) string{
	worksheet.Start: func(t engine.Terms, n int) string { // a year
		return (t.Start + ratebook.Month(12*n)).String()
	},
	worksheet.DependentUnits: func(t engine.Terms, n int) string { // a tenth of the employees
		return strconv.Itoa(t.DependentUnits + n*max(t.Lives()/10, 1))
	},
	worksheet.FixedExpenses: func(t engine.Terms, n int) string {
		return addSteps(t.FixedExpenses, n, fixedExpensesStep).String()
	},
	worksheet.PremiumExpenses: func(t engine.Terms, n int) string {
		return figure.Percent(addSteps(t.PremiumExpenses, n, premiumExpensesStep))
	},
	worksheet.Commission: func(t engine.Terms, n int) string {
		return figure.Percent(addSteps(t.Contract.Commission, n, commissionStep))
	},
	worksheet.AggregatingDeductible: func(t engine.Terms, n int) string { // $25,000
		return strconv.Itoa(int(t.Contract.AggregatingDeductible) + 25_000*n)
	},
}

func addSteps(value decimal.Decimal, n int, step decimal.Decimal) decimal.Decimal {
	return value.Add(decimal.NewFromInt(int64(n)).Mul(step))
}

// choiceTexts lists a field's choices in order. It adds the quote's own value where
// the book does not list that value, such as a deductible between two rows.
func (s Subject) choiceTexts(f worksheet.Field, t engine.Terms) (texts []string) {
	for _, choice := range f.Choices(s.Book) {
		texts = append(texts, choice.Text)
	}
	switch {
	case f == worksheet.OutOfPocket:
		if i, found := slices.BinarySearchFunc(texts, t.OutOfPocket, compareAmount); !found {
			texts = slices.Insert(texts, i, t.OutOfPocket.String())
		}
	case f == worksheet.Deductible && !slices.Contains(texts, t.Deductible.String()):
		i, _ := slices.BinarySearch(s.Book.Choices().Deductibles, t.Deductible)
		texts = slices.Insert(texts, i, t.Deductible.String())
	case f == worksheet.MaxBenefit && !slices.Contains(texts, t.MaxBenefit.String()):
		i, _ := slices.BinarySearch(s.Book.Choices().MaxBenefits, t.MaxBenefit)
		texts = slices.Insert(texts, i, t.MaxBenefit.String())
	case f == worksheet.Area && !slices.Contains(texts, t.Area):
		texts = append(texts, t.Area)
	}
	return texts
}

func compareAmount(text string, amount decimal.Decimal) int {
	return decimal.RequireFromString(text).Cmp(amount)
}

// variations prices each of a field's choices or, for a free field, a few steps either
// way. They are in order, and current is the index of the unchanged quote.
func (s Subject) variations(
	f worksheet.Field, now *worksheet.Quote,
) (all []variation, current int) {
	texts := s.choiceTexts(f, now.Terms)
	for n := -stepsEachWay; n <= stepsEachWay; n++ {
		if f.InGrid() {
			all = append(all, s.aged(now, n))
		} else if textAt, free := stepped[f]; free {
			texts = append(texts, textAt(now.Terms, n))
		}
	}
	current = stepsEachWay
	for _, text := range texts {
		varied := s
		varied.Sheet.Change(s.Book, f, text)
		q := varied.price()
		if q.Shown(f) == now.Shown(f) {
			current = len(all)
		}
		if q.Priced() || f.Choices(s.Book) != nil {
			all = append(all, variation{q.Shown(f), q})
		}
	}
	return all, current
}

func (s Subject) factorVariations(
	term report.Term, now *worksheet.Quote,
) (all []variation, current int) {
	for i, choice := range term.Factor.Choices {
		varied := s
		rows := worksheet.RowsOf(s.Sheet.Text(term.Field))
		rows = rows.WithNamed(term.Name, term.Column, choice.Name)
		varied.Sheet.Change(s.Book, term.Field, rows.String())
		all = append(all, variation{choice.Name, varied.price()})
		if choice.Name == term.Shown(now) {
			current = i
		}
	}
	return all, current
}

// ageLabels names each step in age. One step is one five-year band.
var ageLabels = [2*stepsEachWay + 1]string{
	"10 years younger", "5 years younger", "the same ages", "5 years older", "10 years older",
}

func (s Subject) aged(now *worksheet.Quote, bands int) variation {
	s.Sheet.SetGrid(Aged(now.Terms.Male, bands), Aged(now.Terms.Female, bands))
	return variation{ageLabels[bands+stepsEachWay], s.price()}
}

// Aged moves everyone in a column of the grid up by a number of age bands, or down if
// the number is negative. Nobody moves past the first or the last band.
func Aged(counts [ratebook.Bands]int, bands int) (moved [ratebook.Bands]int) {
	for band, count := range counts {
		moved[max(0, min(band+bands, ratebook.Bands-1))] += count
	}
	return moved
}

// Moves is a waterfall from the base rate to the final rate, and a ranking of
// the inputs by how far one step in each would move the premium.
func (s Subject) Moves(width int) page.Page {
	q := s.price()
	if !q.Priced() {
		notice := "Finish the worksheet first. " + report.Waiting(q)
		return page.Page{{Style: page.Notice, Text: notice}}
	}
	return slices.Concat(waterfall(s.Book, q, width), page.Page{{}}, s.ranking(q))
}

func waterfall(book *ratebook.Book, q *worksheet.Quote, width int) page.Page {
	column := &q.Rates.Employee
	var steps []chart.Fall
	var running decimal.Decimal
	moveTo := func(label string, to decimal.Decimal) {
		if change := to.Round(2).Sub(running.Round(2)); !change.IsZero() {
			steps = append(steps, chart.Fall{Label: "  " + label, Figure: report.Signed(change),
				From: running.InexactFloat64(), To: to.InexactFloat64()})
		}
		running = to
	}
	for _, line := range report.LinesInUse(book, q) {
		switch value := line.Of(column); line.Line {
		case engine.OutOfPocketAdjustment, engine.MaxBenefitAdjustment, engine.KnownClaimants:
			moveTo(strings.TrimSuffix(line.Label, " adjustment"), running.Add(value))
		case engine.AggregatingCredit:
			moveTo(line.Label, running.Sub(value))
		case engine.FinalRate:
			moveTo("Fixed expenses", running.Add(q.Terms.FixedExpenses))
			if q.Terms.Contract.Commission.IsZero() {
				moveTo("Premium expenses", value)
			} else {
				afterExpenses := decimal.NewFromInt(1).Sub(q.Terms.PremiumExpenses)
				moveTo("Premium expenses", running.Div(afterExpenses))
				moveTo("Commission", value)
			}
			fallthrough
		case engine.BaseRate, engine.AdjustedRate1, engine.AdjustedRate2,
			engine.ManualRate, engine.GroupRate, engine.NetRate:
			steps = append(steps, chart.Fall{Label: line.Label, Figure: figure.Money(value),
				To: value.InexactFloat64(), Total: true})
			running = value
		default:
			moveTo(strings.TrimSuffix(line.Label, " factor"), running.Mul(value))
		}
	}
	return page.Draw("From the base rate to the final employee rate", chart.Waterfall(steps, width))
}

func (s Subject) ranking(now *worksheet.Quote) page.Page {
	type move struct {
		line page.Line
		size float64
	}
	var moves []move
	for _, f := range worksheet.Fields() {
		// The first cell of the age/sex grid stands for the whole grid.
		canVary := f.Variable() && !f.InAggregate() || f == worksheet.Male(0)
		unusedContractTerm := f.InContract() && s.Sheet.Text(f) == ""
		if !canVary || unusedContractTerm {
			continue
		}
		variations, current := s.variations(f, now)
		biggest := move{size: -1}
		for _, direction := range []int{-1, +1} {
			next, ok := nextPriced(variations, current, direction)
			if !ok {
				continue
			}
			from := now.Rates.MonthlyPremium
			to := next.quote.Rates.MonthlyPremium
			if size := to.Sub(from).Abs().InexactFloat64(); size > biggest.size {
				biggest = move{page.Line{Indent: 2, Text: name(f), Detail: next.label,
					Cells: []string{report.Movement(from, to)}}, size}
			}
		}
		if biggest.size >= 0 {
			moves = append(moves, biggest)
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.size, a.size) })
	lines := []page.Line{{Style: page.Heading, Text: "What changes the premium most",
		Detail: "If changed to",
		Cells:  []string{"Premium"}}}
	for _, m := range moves {
		lines = append(lines, m.line)
	}
	return page.Align(lines, 0)
}

// nextPriced finds the nearest variation that has a price, before the current one if
// direction is -1 and after it if direction is +1.
func nextPriced(variations []variation, current, direction int) (variation, bool) {
	for i := current + direction; i >= 0 && i < len(variations); i += direction {
		if variations[i].quote.Priced() {
			return variations[i], true
		}
	}
	return variation{}, false
}
