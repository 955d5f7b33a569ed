package report

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"github.com/shopspring/decimal"
	"gonum.org/v1/gonum/stat"
)

// An Impact is what a change of rate book does to a body of quotes.
type Impact struct {
	Moves []Move
	// LeftOut says which quotes could not be priced under both, and Others names files that are no quotes.
	LeftOut, Others []string
}

// A Move is one quote's premium for the contract under each book.
type Move struct {
	Name     string
	Premiums [2]decimal.Decimal
}

func (m Move) change() decimal.Decimal { return m.Premiums[1].Sub(m.Premiums[0]) }

func (m Move) share() float64 { return m.change().Div(m.Premiums[0]).InexactFloat64() }

// LeaveOut records why a quote is not counted.
func (im *Impact) LeaveOut(name string, err error) {
	first, _, _ := strings.Cut(err.Error(), "\n")
	im.LeftOut = append(im.LeftOut, name+": "+first)
}

// Add prices one quote under both books, with its aggregate coverage and without its options.
func (im *Impact) Add(name string, books [2]*ratebook.Book, price func(*ratebook.Book) (*worksheet.Quote, error)) {
	move := Move{Name: name}
	for i, book := range books {
		q, err := price(book)
		var with *proposal.Proposal
		if err == nil {
			with, err = (&proposal.Proposal{Book: book, Columns: []proposal.Column{{Quote: q}}}).WithAggregate()
		}
		if err != nil {
			im.LeaveOut(fmt.Sprintf("%s, under book %c", name, 'A'+i), err)
			return
		}
		move.Premiums[i] = with.Quoted().Cost().Fixed
		if q.Client != "" {
			move.Name = q.Client + " (" + name + ")"
		}
	}
	im.Moves = append(im.Moves, move)
}

// Page gives the change in total, its spread, and the largest movers.
func (im *Impact) Page(from, to *ratebook.Book) page.Page {
	const mostListed = 20
	p := page.Page{{Style: page.Title, Text: "WHAT THE CHANGE OF BOOK DOES"}}
	p.Say(page.Body, "From A, %s (%s), to B, %s (%s).", from.Name(), from.Fingerprint(), to.Name(), to.Fingerprint())
	if len(im.Moves) > 0 {
		im.addFigures(&p)
	}
	if im.LeftOut != nil {
		p.Table(page.Header("LEFT OUT OF THESE FIGURES: " + figure.Plural(len(im.LeftOut), "quote")))
	}
	for _, why := range im.LeftOut[:min(len(im.LeftOut), mostListed)] {
		p.Say(page.Notice, "%s", why)
	}
	if im.Others != nil {
		p.Gap()
		p.Say(page.Caption, "Not quote files, so not read: %s.", strings.Join(im.Others, ", "))
	}
	return p
}

func (im *Impact) addFigures(p *page.Page) {
	const movers = 10
	row := func(m Move) page.Line {
		return page.Row(m.Name, figure.Money(m.Premiums[0]), figure.Money(m.Premiums[1]), Signed(m.change()),
			Movement(m.Premiums[0], m.Premiums[1]))
	}
	total := Move{Name: figure.Plural(len(im.Moves), "quote")}
	var counts [3]int // down, the same, up
	for _, m := range im.Moves {
		total.Premiums = [2]decimal.Decimal{total.Premiums[0].Add(m.Premiums[0]), total.Premiums[1].Add(m.Premiums[1])}
		counts[m.change().Sign()+1]++
	}
	p.Table(page.Header("TOTAL PREMIUM", "Under A", "Under B", "Change", ""), row(total))

	shares := make([]float64, len(im.Moves))
	for i, m := range im.Moves {
		shares[i] = m.share()
	}
	slices.Sort(shares)
	spread := page.Row("Change")
	for _, level := range []float64{0, 0.1, 0.25, 0.5, 0.75, 0.9, 1} {
		spread.Cells = append(spread.Cells, fmt.Sprintf("%+.1f%%",
			100*stat.Quantile(level, stat.Empirical, shares, nil)))
	}
	p.Table(page.Header("SPREAD", "Lowest", "10th", "25th", "Median", "75th", "90th", "Highest"), spread)
	p.Say(page.Body, "%s up, %s down, %s unchanged.", figure.Whole(counts[2]), figure.Whole(counts[0]),
		figure.Whole(counts[1]))

	moves := slices.DeleteFunc(slices.Clone(im.Moves), func(m Move) bool { return m.change().IsZero() })
	slices.SortStableFunc(moves, func(a, b Move) int { return b.change().Abs().Cmp(a.change().Abs()) })
	lines := []page.Line{page.Header("LARGEST MOVERS", "Under A", "Under B", "Change", "")}
	for _, m := range moves[:min(len(moves), movers)] {
		lines = append(lines, row(m))
	}
	if len(lines) > 1 {
		p.Table(lines...)
	}
}
