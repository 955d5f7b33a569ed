package worksheet

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/states"
)

// A Field is one entry of the worksheet. Its number gives the form's order and
// may change between releases; its Key does not.
type Field int

// The fields. Male and Female give those of the age/sex grid.
const (
	Client Field = iota
	PreparedBy
	Area
	Provision
	Deductible
	Period
	OutOfPocket
	MaxBenefit
	ExtendedBenefits
	firstCount
	DependentUnits Field = iota + 2*ratebook.Bands - 1
	Start
	PartialYear
	ManagedCare
	FixedExpenses
	PremiumExpenses
	PreparedOn

	Tiers
	Spouses
	Children
	Families
	PlusOne
	PlusTwo
	Commission
	AggregatingDeductible
	Factors
	Underwriting
	UnderwritingReason
	Claimants
	Experience

	Broker
	Administrator
	QuoteNumber
	ValidUntil
	State
	Firmness
	Conditions
	CurrentDeductible
	CurrentPeriod
	CurrentMaxBenefit
	CurrentAggregating
	CurrentLasers
	CurrentCommission
	CurrentNoNewLaser
	CurrentRateCap
	CurrentEmployeeRate
	CurrentSpouseRate
	CurrentChildrenRate
	CurrentFamilyRate
	CurrentPlusOneRate
	CurrentPlusTwoRate
	CurrentAggregateRate
	CurrentAttachment
	CurrentAttachmentFactors
	CurrentAttachmentPercent
	CurrentAggregatePeriod
	CurrentAggregateMaximum
	CurrentAggregateCommission
	CurrentUncovered

	// The aggregate fields must stay last, because Quote.Priced relies on that order.

	AggregateIncluded
	Attachment
	AggregatePeriod
	Uncertainty
	AggregateMaximum
	AggregateFixedExpenses
	AggregatePremiumExpenses
	AggregateCommission
	AggregateMinimum
	ExpectedClaims
	fieldCount
)

// The columns of the age/sex grid.
const (
	maleColumn = iota
	femaleColumn
	gridColumns
)

// sexes has the key of each column of the grid.
var sexes = [gridColumns]string{maleColumn: "male", femaleColumn: "female"}

// gridField returns the field for a cell of the grid. The fields run across each band in turn.
func gridField(band ratebook.Band, sex int) Field {
	return firstCount + Field(int(band)*gridColumns+sex)
}

// gridCell is the inverse of gridField.
func gridCell(f Field) (band ratebook.Band, sex int) {
	offset := int(f - firstCount)
	return ratebook.Band(offset / gridColumns), offset % gridColumns
}

// Male gives the grid's field for the men in an age band.
func Male(band ratebook.Band) Field { return gridField(band, maleColumn) }

// Female gives the grid's field for the women in an age band.
func Female(band ratebook.Band) Field { return gridField(band, femaleColumn) }

// Fields lists the worksheet's fields in the form's order.
func Fields() []Field {
	fields := make([]Field, fieldCount)
	for i := range fields {
		fields[i] = Field(i)
	}
	return fields
}

// FieldByKey finds a field by its key, in any case and spacing.
func FieldByKey(key string) (Field, error) {
	folded := intake.Fold(key)
	// The grid's twenty keys are suggested only for a key like male_30_39.
	namesGridCell := strings.Contains(folded, "male") && len(folded) > len("female")
	known := slices.Clone(sexes[:])
	for _, f := range Fields() {
		if intake.Fold(f.Key()) == folded {
			return f, nil
		}
		if !f.InGrid() || namesGridCell {
			known = append(known, f.Key())
		}
	}
	return 0, fmt.Errorf("%s is an unknown key; %s", figure.Quoted(key), intake.Suggest(key, known))
}

// Key is the field's name in files, in --set and in a batch's header.
func (f Field) Key() string { return specs[f].key }

// Label is the field's name on the form.
func (f Field) Label() string { return specs[f].label }

// Help says in a line what the field is.
func (f Field) Help() string { return specs[f].help }

// Why says why the field moves the price, or gives "" if it does not.
func (f Field) Why() string { return specs[f].why }

// Feeds lists the page's lines that take this field as an input.
func (f Field) Feeds() []engine.Line { return slices.Clone(specs[f].feeds) }

// InGrid tells whether the field is a count in the age/sex grid.
func (f Field) InGrid() bool { return specs[f].part == ageSexGrid }

// InAggregate tells whether the field is a term of aggregate cover.
func (f Field) InAggregate() bool { return specs[f].part == aggregateTerms }

// InContract tells whether the field is a term that Appendix I lacks.
func (f Field) InContract() bool { return specs[f].part == contractTerms }

// InProposal tells whether the field is only for the client's copy.
func (f Field) InProposal() bool {
	return specs[f].part == proposalDetails || specs[f].part == currentContract
}

// addedInFormat2 tells whether format 1 of the quote file lacks the field. The default
// of such a field is its zero value in a Quote, so a blank one need not be read or saved.
func (f Field) addedInFormat2() bool {
	isLaterAggregateTerm := f == AggregateCommission || f == AggregateMinimum ||
		f == AggregatePeriod
	return f.InContract() || f.InProposal() || isLaterAggregateTerm
}

// Offered tells whether a book has what the field needs.
func (f Field) Offered(book *ratebook.Book) bool {
	return specs[f].offered == nil || specs[f].offered(book)
}

// IsProse tells whether any character may be meant as text in the field.
func (f Field) IsProse() bool { return specs[f].entry.prose }

// Variable tells whether an option may give the field another value.
func (f Field) Variable() bool {
	if f.InAggregate() {
		return f != ExpectedClaims // an option's follow from the quote's
	}
	feedsPage := len(specs[f].feeds) > 0
	return feedsPage && !f.InGrid() && f != Experience
}

// A Choice is a value that a field can be stepped to.
type Choice struct {
	Text  string // as it would be typed
	Shown string
	Note  string
}

// Choices lists the book's values for the field, or none for a free one.
func (f Field) Choices(book *ratebook.Book) []Choice {
	if specs[f].list != nil {
		return nil
	}
	return specs[f].entry.choices(book)
}

// IsChoice tells whether text, as it stands, names one of the field's choices.
func (f Field) IsChoice(book *ratebook.Book, text string) bool {
	q := newQuote()
	q.read(f, text, book)
	for _, choice := range f.Choices(book) {
		if choice.Shown == q.Shown(f) {
			return true
		}
	}
	return false
}

// BeginsChoice tells whether text names a choice, or could once more is typed.
func (f Field) BeginsChoice(book *ratebook.Book, text string) bool {
	if f.IsChoice(book, text) {
		return true
	}
	var names []string
	for _, choice := range f.Choices(book) {
		names = append(names, choice.Text)
	}
	if f == Area {
		names = append(names, states.Names()...)
	}
	for _, name := range names {
		if strings.HasPrefix(intake.Fold(name), strings.ToLower(text)) {
			return true
		}
	}
	return false
}
