package record

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// A Listing is a quote's line in the list of a folder. It has only figures that were saved.
type Listing struct {
	File, Client, Broker string
	Start                ratebook.Month // zero if it is not known
	Status               Status
	Revision             int // the latest
	// Premium is the specific contract premium: of the sold column, or else of the latest
	// revision's quoted column, or else as a draft was saved.
	Premium decimal.NullDecimal
	// Expired is true of an open quote whose last day to accept has passed.
	Expired bool
	// RenewsSoon is true of a sold quote whose contract ends within RenewalDays.
	RenewsSoon bool
	Damage     []error
}

// RenewalDays is how far ahead a list looks for renewals.
const RenewalDays = 120

// List reads a quote file for its line in a list. It prices nothing.
func List(name string, data []byte, today time.Time) (Listing, error) {
	file, err := worksheet.Parse(name, data)
	if err != nil {
		return Listing{}, err
	}
	r := Read(name, data)
	l := Listing{
		File:     name,
		Client:   file.Sheet.Text(worksheet.Client),
		Broker:   file.Sheet.Text(worksheet.Broker),
		Status:   r.Status(),
		Revision: r.Latest(),
		Damage:   r.Damage,
	}
	l.Start, _ = ratebook.ParseMonth(file.Sheet.Text(worksheet.Start))
	switch l.Status {
	case Draft:
		l.Premium = file.SavedPremium()
	case Sold:
		if _, column, err := r.Sale(); err == nil {
			l.take(column)
			renewal := dayOf(column.End().First())
			l.RenewsSoon = renewal >= dayOf(today) &&
				renewal <= dayOf(today.AddDate(0, 0, RenewalDays))
		}
	default:
		if latest, err := r.Revision(r.Latest()); err == nil {
			l.take(latest.Columns[0])
			l.Expired = l.Status == Open && latest.HasExpired(today)
		}
	}
	return l, nil
}

func (l *Listing) take(c Column) {
	l.Start, _ = ratebook.ParseMonth(c.Start)
	l.Premium = decimal.NewNullDecimal(c.Premium)
}

// The two states that narrow a Status.
const (
	Expired  = "expired"
	Renewing = "renewing"
)

// Standing is the status, or else Expired or Renewing.
func (l Listing) Standing() string {
	switch {
	case l.Expired:
		return Expired
	case l.RenewsSoon:
		return Renewing
	}
	return string(l.Status)
}

// SearchText has all that the listing can be found by, in lower case.
func (l Listing) SearchText() string {
	texts := []string{l.File, l.Client, l.Broker, string(l.Status), l.Standing()}
	if l.Start != 0 {
		texts = append(texts, l.Start.String(), l.Start.Name())
	}
	if l.Revision > 0 {
		texts = append(texts, fmt.Sprint("r", l.Revision))
	}
	if l.Premium.Valid {
		texts = append(texts, l.Premium.Decimal.StringFixed(2), figure.Money(l.Premium.Decimal))
	}
	return strings.ToLower(strings.Join(texts, " "))
}

// Matches tells whether each word of some text is in the listing.
func (l Listing) Matches(text string) bool {
	own := l.SearchText()
	isAbsent := func(word string) bool { return !strings.Contains(own, word) }
	return !slices.ContainsFunc(strings.Fields(strings.ToLower(text)), isAbsent)
}

// A Tally is a number of quotes and their premium.
type Tally struct {
	Quotes  int
	Premium decimal.Decimal
}

// Totals are those of the quotes that were issued. Quoted includes Sold and Lost.
type Totals struct {
	Quoted, Sold, Lost Tally
}

// Add counts a listing, unless it is a draft.
func (t *Totals) Add(l Listing) {
	add := func(to *Tally) {
		to.Quotes++
		to.Premium = to.Premium.Add(l.Premium.Decimal)
	}
	if l.Status != Draft {
		add(&t.Quoted)
	}
	switch l.Status {
	case Sold:
		add(&t.Sold)
	case Lost:
		add(&t.Lost)
	}
}
