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

// variations gives a field's choices or, for a free field, a few steps either
// way, in order, and says which is the quote as it stands.
func (s Subject) variations(f worksheet.Field, now *worksheet.Quote) (all []variation, current int) {
	var texts []string
	for _, choice := range f.Choices(s.Book) {
		texts = append(texts, choice.Text)
	}
	t := now.Terms
	if f == worksheet.OutOfPocket { // it may lie between the book's rows
		i, found := slices.BinarySearchFunc(texts, t.OutOfPocket,
			func(text string, d decimal.Decimal) int { return decimal.RequireFromString(text).Cmp(d) })
		if !found {
			texts = slices.Insert(texts, i, t.OutOfPocket.String())
		}
	}
	if f == worksheet.Deductible && !slices.Contains(texts, t.Deductible.String()) {
		i, _ := slices.BinarySearch(s.Book.Choices().Deductibles, t.Deductible)
		texts = slices.Insert(texts, i, t.Deductible.String())
	} else if f == worksheet.Area && !slices.Contains(texts, t.Area) {
		texts = append(texts, t.Area)
	}
	for by := -2; by <= 2; by++ {
		steps := decimal.NewFromInt(int64(by))
		switch {
		case f.InGrid():
			all = append(all, s.aged(now, by))
		case f == worksheet.Start:
			texts = append(texts, (t.Start + ratebook.Month(12*by)).String())
		case f == worksheet.DependentUnits:
			texts = append(texts, strconv.Itoa(t.DependentUnits+by*max(t.Lives()/10, 1)))
		case f == worksheet.FixedExpenses:
			texts = append(texts, t.FixedExpenses.Add(steps.Mul(decimal.NewFromInt(5))).String())
		case f == worksheet.Commission:
			texts = append(texts, figure.Percent(t.Contract.Commission.Add(steps.Mul(decimal.New(25, -3)))))
		case f == worksheet.AggregatingDeductible:
			texts = append(texts, strconv.Itoa(int(t.Contract.AggregatingDeductible)+25000*by))
		case f == worksheet.PremiumExpenses:
			texts = append(texts, figure.Percent(t.PremiumExpenses.Add(steps.Mul(decimal.New(5, -2)))))
		}
	}
	current = 2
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

func (s Subject) factorVariations(term report.Term, now *worksheet.Quote) (all []variation, current int) {
	for i, choice := range term.Factor.Choices {
		varied := s
		varied.Sheet.Change(s.Book, term.Field, worksheet.RowsOf(s.Sheet.Text(term.Field)).WithNamed(term.Name,
			term.Column, choice.Name).String())
		all = append(all, variation{choice.Name, varied.price()})
		if choice.Name == term.Shown(now) {
			current = i
		}
	}
	return all, current
}

func (s Subject) aged(now *worksheet.Quote, bands int) variation {
	s.Sheet.SetGrid(Aged(now.Terms.Male, bands), Aged(now.Terms.Female, bands))
	return variation{[...]string{"10 years younger", "5 years younger", "as they are", "5 years older",
		"10 years older"}[bands+2], s.price()}
}

// Aged moves everyone in a column of the grid by so many bands.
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
		return page.Page{{Style: page.Notice, Text: "Finish the worksheet first. " + report.Waiting(q)}}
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
				moveTo("Premium expenses", running.Div(decimal.NewFromInt(1).Sub(q.Terms.PremiumExpenses)))
				moveTo("Commission", value)
			}
			fallthrough
		case engine.BaseRate, engine.AdjustedRate1, engine.AdjustedRate2, engine.ManualRate, engine.GroupRate,
			engine.NetRate:
			steps = append(steps, chart.Fall{Label: line.Label, Figure: figure.Money(value),
				To: value.InexactFloat64(), Total: true})
			running = value
		default:
			moveTo(strings.TrimSuffix(line.Label, " factor"), running.Mul(value))
		}
	}
	return page.Draw("From base rate to final rate, for an employee", chart.Waterfall(steps, width))
}

func (s Subject) ranking(now *worksheet.Quote) page.Page {
	type move struct {
		line page.Line
		size float64
	}
	var moves []move
	for _, f := range worksheet.Fields() {
		if !f.Variable() && f != worksheet.Male(0) || f.InContract() && s.Sheet.Text(f) == "" {
			continue
		}
		variations, current := s.variations(f, now)
		biggest := move{size: -1}
		for _, by := range []int{-1, +1} {
			i := current + by
			for i >= 0 && i < len(variations) && !variations[i].quote.Priced() {
				i += by
			}
			if i < 0 || i >= len(variations) {
				continue
			}
			from := now.Rates.MonthlyPremium
			to := variations[i].quote.Rates.MonthlyPremium
			if size := to.Sub(from).Abs().InexactFloat64(); size > biggest.size {
				biggest = move{page.Line{Indent: 2, Text: name(f), Detail: variations[i].label,
					Cells: []string{report.Movement(from, to)}}, size}
			}
		}
		if biggest.size >= 0 {
			moves = append(moves, biggest)
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.size, a.size) })
	lines := []page.Line{{Style: page.Heading, Text: "What moves it most", Detail: "One step, to",
		Cells: []string{"Premium"}}}
	for _, m := range moves {
		lines = append(lines, m.line)
	}
	return page.Align(lines, 0)
}
