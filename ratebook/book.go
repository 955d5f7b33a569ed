// Package ratebook holds what is looked up: a carrier's tables, their loading
// and their checks, and the illustrative book that is built in.
package ratebook

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"example.com/stoploss/ratebook/internal/claims"
)

// A Book is a checked set of rate tables. It never changes once loaded.
type Book struct {
	format       int
	name         string
	illustrative bool
	baseMonth    Month
	inDollars    bool
	areaNotes    map[string]string
	minimums     Minimums
	claims       *claims.Model
	tables       []table // by Table, and then the factors
	interpolates bool
	without      []string
	factors      []Factor
	zips         []zipRange
	experience   *ExperienceRules
	proposal     Proposal
	states       []StateRule
	defaults     []Default
	// claimsIllustrative is true of a [claims] section that is no carrier's.
	claimsIllustrative bool
	choices            Choices
	// unread names what was passed over, and doubts what of that may make a rate wrong.
	unread, doubts []string
	spikes         []string // warnings of values far from their neighbors
	sold           map[contract]bool
	fingerprint    func() string
}

// A contract is a pairing that has base rates of its own.
type contract struct {
	provision Provision
	period    Period
}

// A table is a schema's rows, under the key columns that its file has.
type table struct {
	schema
	file    string
	columns []dimension
	rows    map[Key]Row // nil if the book lacks the table
	// choices are a factor's, in the order of its file.
	choices []FactorChoice
	// badKeys is true if some rows could not be placed, and so only seem missing.
	badKeys bool
}

// Choices are the terms that a book can price, in order. The slices are the
// book's own: do not change them.
type Choices struct {
	Areas        []string
	Provisions   []Provision
	Deductibles  []Amount
	Periods      []Period
	OutOfPockets []Amount // the rows; any amount between them is priced too
	MaxBenefits  []Amount
}

// Minimums are the attachment points below which a page carries a notice.
// A zero sets no minimum.
type Minimums struct {
	Source     string
	Deductible Amount
	// A group of SmallGroup employees or fewer should attach at no less than
	// PerMember for each, SmallGroupShare of expected claims, and Attachment.
	SmallGroup      int
	PerMember       Amount
	SmallGroupShare float64
	Attachment      Amount
	LargeGroupShare float64
}

//go:generate go run example.com/stoploss book build embedded
//go:embed embedded/*.csv embedded/*.toml
var embedded embed.FS

// EmbeddedFiles gives the built-in book's folder: its tables and the
// assumptions that made them.
func EmbeddedFiles() fs.FS {
	files, _ := fs.Sub(embedded, "embedded") // fails only on a malformed name
	return files
}

var loadEmbedded = sync.OnceValues(func() (*Book, error) { return load(EmbeddedFiles(), "") })

// Embedded gives the built-in book, whose rates are illustrative.
func Embedded() (*Book, error) { return loadEmbedded() }

// Name is what the book calls itself.
func (b *Book) Name() string { return b.name }

// Illustrative tells that the rates are not a carrier's.
func (b *Book) Illustrative() bool { return b.illustrative }

// BaseMonth is the start at which the trend factor is 1.
func (b *Book) BaseMonth() Month { return b.baseMonth }

// AdjustsInDollars tells whether the out-of-pocket and maximum benefit tables
// hold dollars rather than shares of the base rate.
func (b *Book) AdjustsInDollars() bool { return b.inDollars }

// Choices gives the terms that the book can price.
func (b *Book) Choices() Choices { return b.choices }

// DescribeArea gives the book's note on an area, or "".
func (b *Book) DescribeArea(area string) string { return b.areaNotes[strings.ToLower(area)] }

// Minimums gives the book's minimum attachment points.
func (b *Book) Minimums() Minimums { return b.minimums }

// Fingerprint is a short digest of every value that can move a price. The
// name, the order of rows and the way the files were saved do not count.
func (b *Book) Fingerprint() string { return b.fingerprint() }

// Sells tells whether the book has base rates for a period under a provision.
func (b *Book) Sells(provision Provision, period Period) bool {
	return b.sold[contract{provision, period.Base()}]
}

// Has tells whether the book has a table.
func (b *Book) Has(in Table) bool { return int(in) < len(b.tables) && b.tables[in].file != "" }

// Row looks up a key in a table. One that the book does without changes nothing.
func (b *Book) Row(in Table, key Key) (row Row, ok bool) {
	if int(in) >= len(b.tables) {
		return row, false
	}
	t := &b.tables[in]
	row, ok = t.rows[t.project(key)]
	return row, ok
}

func (t *table) project(key Key) Key {
	var projected Key
	for _, d := range t.columns {
		projected = d.with(projected, key)
	}
	return projected
}

// everyKey lists, in order, the keys that a table with these columns must have.
func (b *Book) everyKey(in Table, columns []dimension) []Key {
	keys := []Key{{}}
	for _, d := range columns {
		steps := b.steps(in, d)
		crossed := make([]Key, 0, len(keys)*len(steps))
		for _, key := range keys {
			for _, step := range steps {
				crossed = append(crossed, d.with(key, step))
			}
		}
		keys = crossed
	}
	if in != BaseRates {
		return keys
	}
	// A carrier need not sell every period under both provisions.
	return slices.DeleteFunc(keys, func(key Key) bool { return !b.sold[contract{key.Provision, key.Period}] })
}

// steps lists a dimension's values in order, each as a key.
func (b *Book) steps(in Table, d dimension) []Key {
	c := b.choices
	switch d {
	case byArea:
		return keysOf(c.Areas, func(area string) Key { return Key{Area: area} })
	case byProvision:
		return keysOf(c.Provisions, func(p Provision) Key { return Key{Provision: p} })
	case byDeductible:
		return keysOf(c.Deductibles, func(a Amount) Key { return Key{Deductible: a} })
	case byPeriod:
		own := slices.DeleteFunc(slices.Clone(c.Periods),
			func(p Period) bool { return in != PaidShare && (p == p.Base()) != (in == BaseRates) })
		return keysOf(own, func(p Period) Key { return Key{Period: p} })
	case byTier:
		return keysOf(TierNames(), func(tier string) Key { return Key{Choice: tier} })
	case byChoice:
		return keysOf(b.tables[in].choices, func(c FactorChoice) Key { return Key{Choice: c.Name} })
	case byOutOfPocket:
		if in == PlanValue && b.Has(in) {
			c.OutOfPockets = b.planValueRows()
		}
		return keysOf(c.OutOfPockets, func(a Amount) Key { return Key{OutOfPocket: a} })
	case byMaxBenefit:
		return keysOf(c.MaxBenefits, func(a Amount) Key { return Key{MaxBenefit: a} })
	}
	var keys []Key
	for months := 1; d == byMonths && (months < 12 || months == 12 && in == Completion); months++ {
		keys = append(keys, Key{Months: months})
	}
	for band := Band(0); d == byBand && band < Bands; band++ {
		keys = append(keys, Key{Band: band})
	}
	return keys
}

func keysOf[T any](values []T, key func(T) Key) []Key {
	keys := make([]Key, len(values))
	for i, value := range values {
		keys[i] = key(value)
	}
	return keys
}

// digest must not change between releases: saved quotes hold its result. So
// what a book of format 1 lacks adds nothing to it.
func (b *Book) digest() string {
	text := fmt.Appendf(nil, "%s %t\n", b.baseMonth, b.inDollars)
	for in, t := range b.tables {
		if t.rows == nil {
			continue
		}
		if Table(in) > ManagedCare {
			text = append(text, t.name...)
		}
		for _, key := range b.everyKey(Table(in), t.keys) {
			row, _ := b.Row(Table(in), key)
			for _, d := range t.keys {
				text = append(append(text, d.text(key)...), ',')
			}
			for i := range t.values {
				text = append(append(text, row.Values[i].String()...), ';')
			}
			if !row.Claims.IsZero() {
				text = append(text, row.Claims.String()...)
			}
		}
	}
	if b.claims != nil {
		text = fmt.Append(text, b.claims.Settings())
	}
	if rules := b.pricingRules(); rules != nil {
		text = fmt.Append(text, rules)
	}
	return fmt.Sprintf("%.4x", sha256.Sum256(text))
}
