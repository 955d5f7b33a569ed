package course

import (
	"fmt"
	"slices"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// Title names the brief.
func (b *Brief) Title() string { return fmt.Sprintf("Practice brief %d", b.Number) }

// Page is the brief.
func (b *Brief) Page() page.Page {
	p := page.Page{{Style: page.Title, Text: b.Title()}}
	var facts []string
	for _, f := range worksheet.Fields() {
		if fact := b.Fact(f); fact != "" && !slices.Contains(facts, fact) {
			facts = append(facts, fact)
			p.Add(page.Line{Indent: 2, Text: fact, Tag: f.Key()})
		}
	}
	return p
}

// Extract is the part of the rate book that a student needs to price the brief by hand.
// It includes some rows that do not apply.
func (b *Brief) Extract() page.Page {
	t := b.quote.Terms
	key := ratebook.Key{
		Area:       t.Area,
		Provision:  t.Provision,
		Deductible: t.Deductible,
		Period:     t.Period.Base(),
		Months:     12 - int(t.Start%12),
		MaxBenefit: t.MaxBenefit,
	}
	heading := "From the rate book, at " + t.Deductible.Dollars()
	lines := []page.Line{page.Header(heading, "Employee", "Dependent")}
	// add shows the table's row for the key as it stands at the time of the call.
	add := func(line engine.Line, label string, table ratebook.Table) {
		row, ok := b.Book.Row(table, key)
		if !ok || !b.Book.Has(table) {
			return
		}
		format := figure.Factor
		isAdjustment := table == ratebook.OutOfPocket || table == ratebook.MaxBenefit
		if table == ratebook.BaseRates || isAdjustment && b.Book.AdjustsInDollars() {
			format = figure.Money
		}
		cells := []string{format(row.Values[0]), format(row.Values[1])}
		lines = append(lines, page.Line{Indent: 2, Text: label, Tag: string(line), Cells: cells})
	}
	label := fmt.Sprintf("Base rate: %s, %s, %s", t.Area, t.Provision, key.Period)
	add(engine.BaseRate, label, ratebook.BaseRates)
	label = "Partial year of " + figure.Plural(key.Months, "month")
	add(engine.BaseRate, label, ratebook.PartialYear)
	kind := either(b.Book.AdjustsInDollars(), "Dollars", "Share")
	rows := b.Book.Choices().OutOfPockets
	above, _ := slices.BinarySearch(rows, ratebook.Amount(t.OutOfPocket.IntPart()))
	for _, key.OutOfPocket = range rows[max(above-1, 0):min(above+1, len(rows))] {
		label = kind + " for out-of-pocket maximum " + key.OutOfPocket.Dollars()
		add(engine.OutOfPocketAdjustment, label, ratebook.OutOfPocket)
	}
	label = kind + " for maximum benefit " + t.MaxBenefit.Dollars()
	add(engine.MaxBenefitAdjustment, label, ratebook.MaxBenefit)
	add(engine.ExtendedBenefitsFactor, "Extended benefits", ratebook.ExtendedBenefits)
	key.Period = max(t.Period, ratebook.Incurred12Paid18)
	add(engine.PaymentPeriodFactor, "Payment period "+key.Period.String(), ratebook.PaymentPeriod)
	add(engine.ManagedCareFactor, "Managed care", ratebook.ManagedCare)
	lines = append(lines, b.trendLines()...)
	if b.Book.Has(ratebook.AgeSex) {
		lines = append(lines, page.Header("Age/sex factors", "Male", "Female"))
	}
	for key.Band = range ratebook.Band(ratebook.Bands) {
		if t.Male[key.Band] > 0 {
			add(engine.AgeSexFactor, key.Band.String(), ratebook.AgeSex)
		}
	}
	dependentRate := figure.Money(b.quote.Rates.Dependent.FinalRate)
	note := "To calculate the premium, use a dependent rate of " + dependentRate + "."
	return slices.Concat(page.Align(lines, 11), b.ownFactors(),
		page.Page{{Tag: string(engine.MonthlyPremium), Text: note}})
}

func (b *Brief) trendLines() []page.Line {
	if !b.Book.Has(ratebook.Trend) {
		return nil
	}
	text := "The trend factor for a start in " + b.quote.Terms.Start.Name() + " is " +
		figure.Factor(b.quote.Rates.Employee.TrendFactor)
	if annual, ok := b.annualTrend(); ok {
		text = "Trend is " + figure.Percent(annual) + " a year from " + b.Book.BaseMonth().Name()
	}
	return []page.Line{{Indent: 2, Tag: string(engine.TrendFactor), Text: text}}
}

// Printed is the brief to hand out, with the extract and lines to fill in.
func (b *Brief) Printed() page.Page {
	blanks := []page.Line{page.Header("Your calculation", "Employee")}
	for _, line := range b.printedLines() {
		blanks = append(blanks, page.Row("  "+line.Label, "______________"))
	}
	gap := page.Page{{}}
	working := page.Align(blanks, 0)
	return slices.Concat(b.Page(), gap, b.Extract(), gap, working, report.BookLines(b.Book))
}

// PrintedWorksheet is the brief to hand out, with the worksheet's fields to fill in.
func (b *Brief) PrintedWorksheet() page.Page {
	blanks := []page.Line{page.Header("Your worksheet", "")}
	for _, f := range worksheet.Fields() {
		if b.facts[f] != "" {
			blanks = append(blanks, page.Row("  "+f.Label(), "________________________"))
		}
	}
	grid := []page.Line{page.Header("Employees", "Male", "Female")}
	for band := range ratebook.Band(ratebook.Bands) {
		grid = append(grid, page.Row("  "+band.String(), "______", "______"))
	}
	p := b.Page()
	p.Table(blanks...)
	p.Table(grid...)
	return append(p, report.BookLines(b.Book)...)
}

// Key is the answer key: the terms, and the calculation of every line.
func (b *Brief) Key() page.Page {
	p := page.Page{{Style: page.Title, Text: b.Title() + ": answer key"}}
	for _, f := range worksheet.Fields() {
		if b.facts[f] != "" && f != worksheet.Client {
			p.Add(page.Line{Indent: 2, Text: f.Label(), Detail: b.quote.Shown(f)})
		}
	}
	p.Gap()
	for _, line := range b.printedLines() {
		working := explain.Working(line, b.step(line.Line, employeeColumn))
		p.Add(page.Line{Text: line.Label, Detail: working})
	}
	dependentRate := figure.Money(b.quote.Rates.Dependent.FinalRate)
	p.Add(page.Line{Text: "Dependent rate", Detail: dependentRate}, page.Line{})
	return append(p, report.BookLines(b.Book)...)
}
