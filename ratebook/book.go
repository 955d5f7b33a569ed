// Package ratebook holds what is looked up: a carrier's tables, their loading
// and their checks, and the illustrative book that is built in.
package ratebook

import (
	"embed"
	"io/fs"
	"strings"
	"sync"

	"example.com/stoploss/ratebook/internal/claims"
)

// A Book is a checked set of rate tables. It never changes once loaded.
type Book struct {
	// From book.toml.
	format          int
	name            string
	illustrative    bool
	baseMonth       Month
	inDollars       bool // adjustments are dollars, and not shares of the base rate
	interpolates    bool
	interpolatesMax bool
	without         []string          // the names of the tables that the book does without
	areaNotes       map[string]string // by lower-case name
	minimums        Minimums
	factors         []Factor
	experience      *ExperienceRules
	variation       float64 // of a known claimant's claims
	proposal        Proposal
	logo            func() ([]byte, error)
	states          []StateRule
	defaults        []Default
	limits          []Limit
	promises        []statedPromise
	claims          *claims.Model
	// claimsIllustrative is true if the [claims] section was copied from a built-in book.
	claimsIllustrative bool

	// From the tables.
	tables      []table // indexed by Table; the book's own factors come last
	zips        []zipRange
	choices     Choices
	sold        map[contract]bool
	fingerprint func() string
	// These two are the factors, divided by their coverage.
	specificFactors, aggregateFactors []Factor
	aggregatePeriods                  []Period
	trendStarts                       []Month // nil if the trend is annual

	// Warnings that are found during loading.
	unread []string // files and sheets that were skipped
	doubts []string // findings that may make any rate wrong
	// mainLeftovers is found only when it is asked for, since that loads the built-in book.
	mainLeftovers struct {
		once  sync.Once
		found []string
	}
	spikes []string // values far from their neighbors
}

// A contract is a provision and a period that together have base rates of their own.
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
	// badKeys is true if some rows' keys could not be read. Those rows only seem to be missing.
	badKeys bool
	// remarks say what was assumed in reading the table.
	remarks []string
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

var loadEmbedded = sync.OnceValues(loadBuiltIn)

// Embedded gives the built-in book, whose rates are illustrative.
func Embedded() (*Book, error) { return loadEmbedded() }

// Name is what the book calls itself.
func (b *Book) Name() string { return b.name }

// Illustrative tells whether the rates are examples, and not from any carrier.
func (b *Book) Illustrative() bool { return b.illustrative }

// BaseMonth is the contract start at which the trend factor is 1.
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

// HadFingerprint tells whether an earlier release gave this book the fingerprint. Those
// releases left out the areas' descriptions, which say which states are in each area.
func (b *Book) HadFingerprint(fingerprint string) bool {
	return fingerprint == shortDigest(b.format2Text())
}

// Sells tells whether the book has base rates for a period under a provision.
func (b *Book) Sells(provision Provision, period Period) bool {
	return b.sold[contract{provision, period.Base()}]
}

// AggregatePeriods lists the contract bases that aggregate coverage can have apart from the
// specific coverage. The slice is the book's own: do not change it.
func (b *Book) AggregatePeriods() []Period {
	if !b.Has(PaidShare) {
		return nil
	}
	return b.aggregatePeriods
}

// tableNamed finds a table. If there is none, it gives a number for which Has and Row fail.
func (b *Book) tableNamed(name string) Table {
	for in := range b.tables {
		if b.tables[in].name == name {
			return Table(in)
		}
	}
	return Table(len(b.tables))
}

// Has tells whether the book has a table.
func (b *Book) Has(in Table) bool { return int(in) < len(b.tables) && b.tables[in].file != "" }

// Row looks up a key in a table. If the book does without a required table, the
// row that it gives leaves a rate unchanged.
func (b *Book) Row(in Table, key Key) (row Row, ok bool) {
	if int(in) >= len(b.tables) {
		return row, false
	}
	t := &b.tables[in]
	row, ok = t.rows[t.project(key)]
	return row, ok
}
