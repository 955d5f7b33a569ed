package report

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/stat"
)

// An Impact is what a change of rate book does to a body of quotes.
type Impact struct {
	Moves []Move
	// LeftOut says which quotes could not be priced under both books.
	// Others names the files that are not quotes.
	LeftOut, Others []string
}

// A Move is one quote's premium for the contract under each book.
type Move struct {
	Name     string
	Premiums [2]decimal.Decimal
}

func (m Move) before() decimal.Decimal { return m.Premiums[0] }

func (m Move) after() decimal.Decimal { return m.Premiums[1] }

func (m Move) change() decimal.Decimal { return m.after().Sub(m.before()) }

func (m Move) unchanged() bool { return m.change().IsZero() }

func (m Move) share() float64 { return m.change().Div(m.before()).InexactFloat64() }

func (m Move) row() page.Line {
	return page.Row(m.Name, figure.Money(m.before()), figure.Money(m.after()),
		Signed(m.change()), Movement(m.before(), m.after()))
}

// LeaveOut records why a quote is not counted. The error starts with the quote's name.
func (im *Impact) LeaveOut(err error) {
	first, _, _ := strings.Cut(err.Error(), "\n")
	im.LeftOut = append(im.LeftOut, first)
}

// Page gives the change in total, its spread, and the largest movers.
func (im *Impact) Page(from, to *ratebook.Book) page.Page {
	const mostListed = 20
	p := page.Page{{Style: page.Title, Text: "EFFECT OF THE CHANGE OF RATE BOOK"}}
	p.Say(page.Body, "Rate book A is %s (%s), and rate book B is %s (%s).",
		from.Name(), from.Fingerprint(), to.Name(), to.Fingerprint())
	if len(im.Moves) > 0 {
		im.addTotal(&p)
		im.addSpread(&p)
		im.addLargestMovers(&p)
	}
	if im.LeftOut != nil {
		count := figure.Plural(len(im.LeftOut), "quote")
		p.Table(page.Header("LEFT OUT OF THESE FIGURES: " + count))
	}
	for _, why := range im.LeftOut[:min(len(im.LeftOut), mostListed)] {
		p.Say(page.Notice, "%s", why)
	}
	if im.Others != nil {
		p.Gap()
		p.Say(page.Caption, "These files are not quotes, so they were not read: %s.",
			strings.Join(im.Others, ", "))
	}
	return p
}

func (im *Impact) addTotal(p *page.Page) {
	total := Move{Name: figure.Plural(len(im.Moves), "quote")}
	for _, m := range im.Moves {
		for book, premium := range m.Premiums {
			total.Premiums[book] = total.Premiums[book].Add(premium)
		}
	}
	p.Table(page.Header("TOTAL PREMIUM", "Under A", "Under B", "Change", ""), total.row())
}

func (im *Impact) addSpread(p *page.Page) {
	var up, down, unchanged int
	shares := make([]float64, len(im.Moves))
	for i, m := range im.Moves {
		shares[i] = m.share()
		switch {
		case m.change().IsPositive():
			up++
		case m.change().IsNegative():
			down++
		default:
			unchanged++
		}
	}
	slices.Sort(shares)
	spread := page.Row("Change")
	for _, level := range []float64{0, 0.1, 0.25, 0.5, 0.75, 0.9, 1} {
		share := stat.Quantile(level, stat.Empirical, shares, nil)
		spread.Cells = append(spread.Cells, fmt.Sprintf("%+.1f%%", 100*share))
	}
	header := page.Header("SPREAD", "Lowest", "10th", "25th", "Median", "75th", "90th", "Highest")
	p.Table(header, spread)
	p.Say(page.Body, "%s up, %s down, %s unchanged.",
		figure.Whole(up), figure.Whole(down), figure.Whole(unchanged))
}

func (im *Impact) addLargestMovers(p *page.Page) {
	const movers = 10
	moves := slices.DeleteFunc(slices.Clone(im.Moves), Move.unchanged)
	slices.SortStableFunc(moves, func(a, b Move) int {
		return b.change().Abs().Cmp(a.change().Abs())
	})
	lines := []page.Line{page.Header("LARGEST MOVERS", "Under A", "Under B", "Change", "")}
	for _, m := range moves[:min(len(moves), movers)] {
		lines = append(lines, m.row())
	}
	if len(lines) > 1 {
		p.Table(lines...)
	}
}
