package app

import (
	"cmp"
	"fmt"
	"path/filepath"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/census"
	"example.com/stoploss/worksheet/riskfile"
)

// A quoteDesk holds the open quote, for the screens that show it.
type quoteDesk struct {
	m         *model
	document  document
	worksheet *worksheetScreen
	history[quoteVersion]
	// proposal is always the current sheet, priced.
	proposal *report.Proposal
	// expiring is what the quote came to before it was renewed, if it was.
	expiring *worksheet.Issued

	preparedBy, rememberedName string
}

type quoteVersion struct {
	sheet worksheet.Sheet
	// census is where the grid came from, until the grid is edited.
	census *census.Census
}

func newQuoteDesk(m *model, preparedBy string) *quoteDesk {
	d := &quoteDesk{m: m, preparedBy: preparedBy, rememberedName: preparedBy}
	d.document = document{content: d, kind: store.Quote}
	d.worksheet = &worksheetScreen{m: m, desk: d}
	d.onChange = d.reprice
	d.reset(quoteVersion{sheet: worksheet.New(preparedBy, m.now())}, true)
	d.onChange = func() {
		d.reprice()
		m.keepDraft(&d.document)
	}
	return d
}

func (d *quoteDesk) reprice() { d.proposal = report.Propose(&d.now.sheet, d.m.book, d.m.now()) }

func (d *quoteDesk) title() string { return cmp.Or(d.now.sheet.Text(worksheet.Client), "New quote") }

func (d *quoteDesk) encode(draft bool) []byte {
	if draft {
		return d.now.sheet.Encode()
	}
	d.rememberName()
	return d.now.sheet.EncodePriced(d.m.book, d.proposal.Quote)
}

func (d *quoteDesk) load(path string, data []byte, clean bool) error {
	file, err := worksheet.Parse(cmp.Or(path, "the draft"), data)
	if err != nil {
		return err
	}
	d.begin(file.Sheet, clean)
	if change := file.BookChange(d.m.book, d.proposal.Quote); change != "" {
		d.m.show("The rate book has changed", func(int) page.Page { return page.Page{{Text: change}} })
	}
	return nil
}

// begin starts on another quote, which has no file yet.
func (d *quoteDesk) begin(sheet worksheet.Sheet, clean bool) {
	d.document.path, d.document.seen, d.expiring = "", "", nil
	d.reset(quoteVersion{sheet: sheet}, clean)
	d.worksheet.focus(worksheet.Client)
}

// change makes one undoable change to the sheet.
func (d *quoteDesk) change(again bool, edit func(*quoteVersion)) {
	next := d.now
	edit(&next)
	start, err := ratebook.ParseMonth(next.sheet.Text(worksheet.Start))
	if next.census != nil && err == nil && next.sheet.Text(worksheet.Start) != d.now.sheet.Text(worksheet.Start) {
		next.sheet.SetGrid(next.census.Grid(start))
	}
	d.set(next, again, d.m.here())
}

func (d *quoteDesk) setField(f worksheet.Field, text string, again bool) {
	d.change(again, func(v *quoteVersion) {
		if v.sheet.Set(f, text); f.InGrid() {
			v.census = nil
		}
	})
	if f == worksheet.PreparedBy {
		d.preparedBy = d.now.sheet.Text(f)
	}
}

func (d *quoteDesk) rememberName() {
	if d.preparedBy != d.rememberedName {
		d.m.remember(func(s *store.Settings) { s.PreparedBy = d.preparedBy })
		d.rememberedName = d.preparedBy
	}
}

// actions are those of every screen that shows the quote.
func (d *quoteDesk) actions() [][]action {
	m := d.m
	fresh := func() { d.begin(worksheet.New(d.preparedBy, m.now()), true) }
	return [][]action{
		append(m.fileActions(&d.document, fresh, d.browse, d.loadSample), action{keyRenew, d.renew}),
		{
			{keyPrint, func() { d.print(".txt", (*report.Proposal).Page) }},
			relabel(keyPDF, "Print office copy to PDF", func() { d.print(".pdf", (*report.Proposal).Page) }),
			{keyClientCopy, d.printClientCopy},
		},
		{{keyCensus, d.importCensus}, {keyBudget, d.fitBudget}, {keyMeetRate, d.meetRate}},
	}
}

func (d *quoteDesk) loadSample() {
	if sheet, err := sample.Worksheet(d.m.book); err != nil {
		d.m.fail("Not loaded", err)
	} else {
		d.begin(sheet, true)
	}
}

// needRates tells whether the quote is priced. If not, it goes to the first
// field that is wanted.
func (d *quoteDesk) needRates() bool {
	q := d.proposal.Quote
	if !q.Priced() {
		d.worksheet.focus(q.Problems[0].Field)
		d.m.warn("The quote is not finished. %s.", report.Waiting(q))
	}
	return q.Priced()
}

func (d *quoteDesk) print(ending string, content func(*report.Proposal) page.Page) {
	if d.reprice(); !d.needRates() { // the date may have turned
		return
	}
	if problems := d.proposal.Problems(); len(problems) > 0 {
		d.m.warn("Not printed; mend or clear %v.", problems[0])
		return
	}
	proposal, err := d.proposal.WithAggregate()
	if err != nil {
		d.m.warn("Not printed; mend or leave out the aggregate cover: %v.", err)
		return
	}
	d.rememberName()
	d.m.print(proposal.Title(), d.document.fileName(ending), content(proposal))
}

// printClientCopy asks first if there are no expenses, since that copy would not show it.
func (d *quoteDesk) printClientCopy() {
	goAhead := func() { d.print("-client.pdf", (*report.Proposal).ClientPage) }
	if d.proposal.Quote.Priced() && d.proposal.HasNoExpenses() {
		d.m.ask("No expenses", "Specific or aggregate cover is priced with no expenses or commission.", goBack, item{label: "Print it anyway", run: goAhead})
	} else {
		goAhead()
	}
}

func (d *quoteDesk) browse() {
	const columns = "%-8s %11s %15s"
	d.m.browse(&picker{
		title: "Open a quote", endings: []string{".toml"}, pick: d.m.open,
		recent:  d.m.home.Settings().Recent,
		heading: item{note: fmt.Sprintf(columns, "Start", "Deductible", "Monthly premium")},
		describe: func(path string) (label, note string) {
			data, err := intake.ReadFile(path, intake.MaxDocument)
			if err != nil {
				return "", ""
			}
			file, err := worksheet.Parse(path, data)
			if root, _ := intake.ParseDocument(path, data); err != nil && riskfile.IsStudy(root) {
				return "", ""
			} else if err != nil {
				return filepath.Base(path), "not a quote"
			}
			q, premium := file.Sheet.Price(d.m.book, d.m.now()), "unfinished"
			if issued := issuedAs(file.Issued, q); issued != nil {
				premium = figure.Money(issued.MonthlyPremium)
			}
			return cmp.Or(q.Client, "No name") + " (" + filepath.Base(path) + ")",
				fmt.Sprintf(columns, report.ShortTerm(q, worksheet.Start), q.Shown(worksheet.Deductible), premium)
		},
	})
}

// issuedAs gives the rates that a file recorded, or else those of today.
func issuedAs(recorded *worksheet.Issued, q *worksheet.Quote) *worksheet.Issued {
	if recorded != nil || !q.Priced() {
		return recorded
	}
	return &worksheet.Issued{EmployeeRate: q.Rates.Employee.FinalRate, DependentRate: q.Rates.Dependent.FinalRate, MonthlyPremium: q.Rates.MonthlyPremium}
}

// renew copies the quote to its next contract, as a new unsaved quote.
func (d *quoteDesk) renew() {
	if !d.needRates() {
		return
	}
	d.m.settle(&d.document, func() {
		q, old := d.proposal.Quote, d.now
		expiring := issuedAs(d.recorded(), q)
		next := quoteVersion{old.sheet.Renewal(q), old.census}
		next.sheet.Set(worksheet.PreparedBy, cmp.Or(d.preparedBy, q.PreparedBy))
		ages := "The ages are last year's: import a new census if there is one."
		if old.census != nil {
			next.sheet.SetGrid(old.census.Grid(q.Terms.Start + ratebook.Month(q.Terms.Months())))
			ages = "The census has been aged again."
		}
		d.begin(next.sheet, false)
		d.now.census, d.expiring = next.census, expiring
		d.worksheet.focus(worksheet.Start)
		d.m.say("Renewed as a new quote. %s %s", d.renewalChange(), ages)
	})
}

// recorded gives the rates in the quote's file, if the quote is still as saved.
func (d *quoteDesk) recorded() *worksheet.Issued {
	if data, err := intake.ReadFile(d.document.path, intake.MaxDocument); err == nil && !d.changed() && store.Digest(data) == d.document.seen {
		if file, err := worksheet.Parse(d.document.path, data); err == nil {
			return file.Issued
		}
	}
	return nil
}

// renewalChange compares the rates with the expiring ones, or gives "".
func (d *quoteDesk) renewalChange() string {
	q, was := d.proposal.Quote, d.expiring
	if was == nil || !q.Priced() {
		return ""
	}
	return fmt.Sprintf("The employee rate was %s and is now %s (%s); the dependent rate was %s and is now %s (%s).",
		figure.Money(was.EmployeeRate), figure.Money(q.Rates.Employee.FinalRate), report.Movement(was.EmployeeRate, q.Rates.Employee.FinalRate),
		figure.Money(was.DependentRate), figure.Money(q.Rates.Dependent.FinalRate), report.Movement(was.DependentRate, q.Rates.Dependent.FinalRate))
}

// figures is the line that keeps the final rates in sight.
func figures(q *worksheet.Quote) string {
	if !q.Priced() {
		return report.Waiting(q)
	}
	return fmt.Sprintf("Employee %s   Dependent %s   Monthly premium %s",
		figure.Money(q.Rates.Employee.FinalRate), figure.Money(q.Rates.Dependent.FinalRate), figure.Money(q.Rates.MonthlyPremium))
}
