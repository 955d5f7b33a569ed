package worksheet

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"github.com/shopspring/decimal"
)

// A Quote is a worksheet checked against a book. Its Rates count only if Priced.
type Quote struct {
	Client     string
	PreparedBy string
	PreparedOn time.Time
	Terms      engine.Terms
	Rates      engine.Rates
	// Aggregate counts only WithAggregate. engine.PriceAggregate prices it.
	WithAggregate bool
	Aggregate     engine.AggregateTerms
	Problems      []Problem
	// AgesAsOf is the month of the grid's ages if that is not the start, and otherwise zero.
	AgesAsOf ratebook.Month
	// OwnClaimsGiven is the group's own expected claims as they were given, if a
	// change of terms has since moved those in Aggregate, and otherwise zero.
	OwnClaimsGiven decimal.Decimal

	UnderwritingReason string
	PeriodReasons      []string // for each period of experience
	Proposal           Proposal
	Conditions         []string // of this quote's offer alone; they may have line breaks
	CarriedOver        CarriedOver
	// Referrals are the values outside the book's limits. ReferralsWith adds those of aggregate
	// figures.
	Referrals []Referral

	book   *ratebook.Book
	unread [fieldCount]bool
}

// A Problem is what keeps a field from being used, and how to fix it.
type Problem struct {
	Field   Field
	Key     string // the field's key, a list's CellKey, or male for the grid as a whole
	Message string
	Missing bool // nothing is wrong, but nothing has been typed yet
}

func (p Problem) Error() string { return p.Key + ": " + p.Message }

// Price checks every field and, if they are valid, calculates the rates.
func (s *Sheet) Price(book *ratebook.Book, today time.Time) *Quote {
	s = s.withPlansKept(book)
	q := newQuote()
	q.book = book
	q.PreparedOn = today
	q.AgesAsOf = s.staleAges()
	for f := range fieldCount {
		declined := f.InAggregate() && f != AggregateIncluded && !q.WithAggregate
		atDefault := f.addedInFormat2() && s.text[f] == ""
		if !declined && !atDefault {
			q.read(f, s.text[f], book)
		}
	}
	s.fillDependentUnits(q)
	s.checkReasons(q)
	s.fillState(book, q)
	s.noteNetOfCommission(q)
	s.checkCurrentRates(q)
	if q.WithAggregate {
		q.refuse(q.Aggregate.Check(book))
	}
	rates, err := engine.Price(book, q.Terms)
	q.refuse(err)
	if q.Priced() {
		q.Rates = rates
	}
	if q.WithAggregate && len(q.Problems) == 0 {
		q.refuse(q.Aggregate.CheckWith(book, q.Terms))
	}
	if q.WithAggregate && len(q.Problems) == 0 {
		s.moveOwnClaims(book, q)
	}
	q.CarriedOver = s.carried.stillIn(q)
	q.Referrals = s.referrals(q)
	return q
}

func newQuote() *Quote { return &Quote{Terms: engine.Terms{Contract: &engine.Contract{}}} }

func (q *Quote) read(f Field, text string, book *ratebook.Book) {
	spec := &specs[f]
	text = cmp.Or(text, spec.fallback)
	switch {
	case spec.list != nil:
		q.readList(f, text, book)
	case text != "":
		if err := spec.entry.read(text, book, q); err != nil {
			q.fail(f, spec.key, err.Error())
		}
	case spec.required:
		q.want(f, spec.key, "this value is missing; enter it")
	}
}

// fail records that a field's text is wrong.
func (q *Quote) fail(f Field, key, message string) {
	q.unread[f] = true
	q.Problems = append(q.Problems, Problem{Field: f, Key: key, Message: message})
}

// want records that a field is needed but has not been filled in.
func (q *Quote) want(f Field, key, message string) {
	q.unread[f] = true
	q.Problems = append(q.Problems, Problem{Field: f, Key: key, Message: message, Missing: true})
}

// owns tells whether a key is the field's, or that of one of its cells.
func (s *spec) owns(key string) bool {
	isCell := s.list != nil && strings.HasPrefix(key, s.key+".")
	return s.key == key || isCell
}

// fieldOwning returns the field that owns a key, or -1 if none does.
func fieldOwning(key string) Field {
	for f := range fieldCount {
		if specs[f].owns(key) {
			return f
		}
	}
	return -1
}

// refuse records the engine's refusals as problems, and sorts all problems by field.
// It leaves out a refusal that only follows from a field that could not be read.
func (q *Quote) refuse(err error) {
	refusals, _ := errors.AsType[engine.Refusals](err)
	for _, refusal := range refusals {
		if slices.ContainsFunc(refusal.Keys, q.unreadKey) {
			continue
		}
		problem := Problem{Key: refusal.Keys[0], Message: refusal.Reason}
		if problem.Key == sexes[maleColumn] {
			problem.Field = firstCount
			problem.Missing = true
		} else {
			problem.Field = fieldOwning(problem.Key)
		}
		q.Problems = append(q.Problems, problem)
	}
	slices.SortStableFunc(q.Problems, func(a, b Problem) int { return int(a.Field - b.Field) })
}

func (q *Quote) unreadKey(key string) bool {
	for f := range fieldCount {
		namesGrid := f.InGrid() && key == sexes[maleColumn]
		if q.unread[f] && (specs[f].owns(key) || namesGrid) {
			return true
		}
	}
	return false
}

// Priced tells whether Rates are valid. Aggregate coverage may still have Problems.
//
// Only the first problem is checked: Price sorts Problems by field, and the aggregate
// fields come last. A caller that changes Problems must keep that order.
func (q *Quote) Priced() bool {
	return len(q.Problems) == 0 || q.Problems[0].Field.InAggregate()
}

// Problem gives a field's problem, if it has one.
func (q *Quote) Problem(f Field) (problem Problem, ok bool) {
	for _, p := range q.Problems {
		if p.Field == f {
			return p, true
		}
	}
	return Problem{}, false
}

// Shown gives a field's value as the page has it, or "" if it could not be read.
func (q *Quote) Shown(f Field) string {
	if q.unread[f] || specs[f].list != nil {
		return ""
	}
	if q.Terms.Contract == nil {
		with := *q
		with.Terms.Contract = &engine.Contract{}
		q = &with
	}
	return specs[f].entry.shown(q)
}
