package worksheet

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/trail"
	"github.com/shopspring/decimal"
)

// quoteFormat is the newest. A quote is written in the oldest format that can hold it.
const quoteFormat = 3

// A File is a quote file that has been read. Its fields may yet be invalid.
type File struct {
	Sheet Sheet
	// Issued is what the quote came to when it was saved; nil if it was unfinished.
	Issued *Issued

	name string
	root *intake.Node
}

// Issued records the book and the rates of a saved quote.
type Issued struct {
	Book, Fingerprint           string
	EmployeeRate, DependentRate decimal.Decimal
	MonthlyPremium              decimal.Decimal
}

// Parse reads a quote file. The name is for messages. Package record reads the file's revisions.
func Parse(name string, data []byte) (*File, error) {
	text, err := intake.Decode(name, data)
	if err != nil {
		return nil, err
	}
	quote, _ := trail.Split(text)
	r, err := intake.OpenDocument(name, quote, quoteFormat)
	if err != nil {
		return nil, err
	}
	file := &File{name: name, root: r.Node()}
	top := newSections(r)
	file.Sheet.text.read(top, func(f Field) bool { return !f.InGrid() })
	aggregate := top.get("aggregate")
	// An [aggregate] section asks for that coverage, unless its included key says otherwise.
	if aggregate.Node() != nil && aggregate.Value("included") == nil {
		file.Sheet.Set(AggregateIncluded, "true")
	}
	file.Sheet.readGrid(r)
	for i, option := range r.Sections("option") {
		if i == MaxOptions {
			option.Failf("", "a quote can have at most %d options; remove this option", MaxOptions)
		}
		file.Sheet.readOption(min(i, MaxOptions-1), option)
	}
	file.Sheet.ownClaimsFor.read(newSections(aggregate.Section(ownClaimsKey)),
		func(f Field) bool { return specs[f].movesClaims })
	file.Sheet.readAges(r)
	file.Sheet.expiringPlan = readCell(r, expiringPlanKey, &tableForm{read: readPlanTable})
	file.Sheet.carried = readCarried(r.Section(carriedKey))
	file.Issued = readIssued(r.Section("issued"))
	if err := r.Err(); err != nil {
		return nil, err
	}
	return file, nil
}

const optionNameKey = "name"

func (s *Sheet) readOption(i int, r *intake.Reader) {
	s.optionNames[i] = r.Text(optionNameKey)
	option := newSections(r)
	s.options[i].read(option, Field.Variable)
	// As for the quote, an aggregate section asks for that coverage.
	aggregate := option.get("aggregate")
	if aggregate.Node() != nil && aggregate.Value("included") == nil && !s.includesAggregate() {
		s.SetOption(i, AggregateIncluded, "true")
	}
}

func (s *Sheet) writeOption(i int, node *intake.Node) {
	if name := s.optionNames[i]; name != "" {
		node.Section(optionNameKey).SetText(name)
	}
	option := s.options[i]
	option.write(node)
	if option.haveAggregateTerms() && option[AggregateIncluded] == "" && !s.includesAggregate() {
		node.Section("aggregate").Section("included").SetText("")
	}
}

// readGrid requires both sexes or neither, since half a grid would price half the group.
func (s *Sheet) readGrid(r *intake.Reader) {
	for sex, key := range sexes {
		var counts []string
		for _, item := range r.List(key) {
			counts = append(counts, item.Text)
		}

		err := s.setColumn(sex, counts)
		if err != nil && hasGrid(r) {
			r.Failf(key, "%v", err)
		}
	}
}

func hasGrid(r *intake.Reader) bool {
	return r.Has(sexes[maleColumn]) || r.Has(sexes[femaleColumn])
}

func readIssued(r *intake.Reader) *Issued {
	if r.Node() == nil {
		return nil
	}
	return &Issued{
		Book:           r.Text("book"),
		Fingerprint:    r.Text("fingerprint"),
		EmployeeRate:   readNumber(r, "employee_rate"),
		DependentRate:  readNumber(r, "dependent_rate"),
		MonthlyPremium: readNumber(r, "monthly_premium"),
	}
}

func readNumber(r *intake.Reader, key string) decimal.Decimal {
	value, err := figure.Number(r.Text(key))
	if err != nil {
		r.Failf(key, "%v", err)
	}
	return value
}

// Locate joins problems into one error, with the file's name and line on each.
// A problem in a field that has been changed since the file was read gets no location.
func (f *File) Locate(sheet *Sheet, problems []Problem) error {
	var errs []error
	for _, p := range problems {
		node := f.nodeOf(p)
		if f.name == "" || sheet.text[p.Field] != f.Sheet.text[p.Field] {
			errs = append(errs, p)
		} else {
			located := intake.Problem{File: f.name, Node: node, Key: p.Key, Message: p.Message}
			errs = append(errs, located)
		}
	}
	return errors.Join(errs...)
}

// nodeOf finds the place in the file that a problem is about.
func (f *File) nodeOf(p Problem) *intake.Node {
	node := f.root
	for key := range strings.SplitSeq(p.Key, ".") {
		if row, err := strconv.Atoi(key); err == nil && row >= 1 && row <= len(node.Items()) {
			node = node.Items()[row-1]
		} else {
			node = node.Get(key)
		}
	}
	if p.Field.InGrid() && !p.Missing {
		band, sex := gridCell(p.Field)
		if counts := f.root.Get(sexes[sex]).Items(); len(counts) > 0 {
			node = counts[band]
		}
	}
	return node
}

// BookChange says what has become of the saved rates, or gives "" if they and the
// book are the same. q is this file's sheet, priced on book.
func (f *File) BookChange(book *ratebook.Book, q *Quote) string {
	was := f.Issued
	if was == nil {
		return ""
	}
	isSameBook := was.Fingerprint == book.Fingerprint()
	// An earlier release's fingerprint is no proof, since it left out part of the book.
	if was.stands(q) && (isSameBook || book.HadFingerprint(was.Fingerprint)) {
		return ""
	}
	change := fmt.Sprintf(
		"This quote was saved with the rate book %s (%s), but you are now using %s (%s).",
		was.Book, was.Fingerprint, book.Name(), book.Fingerprint())
	if isSameBook {
		change = "Today's figures differ from the saved figures, although the rate book is the " +
			"same. Someone may have edited the quote file, or a calculation in the program may " +
			"have been corrected."
	}
	if !q.Priced() {
		return change + fmt.Sprintf(
			" The saved employee and dependent rates were %s and %s. This rate book cannot price "+
				"the quote until you correct the quote's terms.",
			figure.Money(was.EmployeeRate), figure.Money(was.DependentRate))
	}
	employee := q.Rates.Employee.FinalRate
	dependent := q.Rates.Dependent.FinalRate
	if was.stands(q) {
		return change + " The specific rates have not changed."
	}
	return change + fmt.Sprintf(
		" The employee rate was %s and is now %s; the dependent rate was %s and is now %s."+
			" The monthly premium was %s and is now %s.",
		figure.Money(was.EmployeeRate), figure.Money(employee),
		figure.Money(was.DependentRate), figure.Money(dependent),
		figure.Money(was.MonthlyPremium), figure.Money(q.Rates.MonthlyPremium))
}

// SavedPremium is the specific contract premium when the quote was saved, if it was finished.
func (f *File) SavedPremium() decimal.NullDecimal {
	if f.Issued == nil {
		return decimal.NullDecimal{}
	}
	q := newQuote()
	q.read(Start, f.Sheet.text[Start], nil)
	q.read(PartialYear, f.Sheet.text[PartialYear], nil)
	months := decimal.NewFromInt(int64(q.Terms.Months()))
	return decimal.NewNullDecimal(f.Issued.MonthlyPremium.Mul(months))
}

// stands tells whether a quote still has the rates that were issued.
func (i *Issued) stands(q *Quote) bool {
	return i.EmployeeRate.Equal(q.Rates.Employee.FinalRate) &&
		i.DependentRate.Equal(q.Rates.Dependent.FinalRate) &&
		i.MonthlyPremium.Equal(q.Rates.MonthlyPremium)
}

// Encode writes the sheet as a quote file, just as it was typed.
func (s *Sheet) Encode() []byte { return []byte(s.document(s.text, nil).String()) }

// EncodePriced writes a finished quote in full, defaults and date included,
// with its book and its rates. An unfinished one is written as it was typed.
func (s *Sheet) EncodePriced(book *ratebook.Book, q *Quote) []byte {
	s = s.withPlansKept(book)
	if len(q.Problems) > 0 {
		return s.Encode()
	}
	root := s.document(s.pricedEntries(q), book)
	issued := root.Section("issued")
	issued.Section("book").SetText(book.Name())
	issued.Section("fingerprint").SetText(book.Fingerprint())
	issued.Section("employee_rate").Set(q.Rates.Employee.FinalRate.StringFixed(2))
	issued.Section("dependent_rate").Set(q.Rates.Dependent.FinalRate.StringFixed(2))
	issued.Section("monthly_premium").Set(q.Rates.MonthlyPremium.StringFixed(2))
	return []byte(root.String())
}

// pricedEntries gives each field's text in its standard form, with the defaults filled in.
func (s *Sheet) pricedEntries(q *Quote) entries {
	values := s.text
	for f := range fieldCount {
		declined := f.InAggregate() && !q.WithAggregate
		atDefault := f.addedInFormat2() && values[f] == ""
		if declined || atDefault || specs[f].list != nil {
			continue
		}
		values[f] = specs[f].entry.saved(q)
		// A commission that is typed as 0 says that the rates are net of commission.
		isCommission := f == Commission || f == AggregateCommission
		if f.addedInFormat2() && values[f] == specs[f].fallback && !isCommission {
			values[f] = ""
		}
	}
	// A state or a ZIP code says more than its area, and the tiers add themselves up.
	if !strings.EqualFold(values[Area], s.text[Area]) {
		values[Area] = s.text[Area]
	}
	if s.text[DependentUnits] == "" && q.Terms.DependentUnits > 0 {
		values[DependentUnits] = ""
	}
	if q.OwnClaimsGiven.IsPositive() {
		values[ExpectedClaims] = q.OwnClaimsGiven.String()
	}
	return values
}

// formatFor gives the oldest format that can hold the values and the sheet's options.
func (s *Sheet) formatFor(values entries, book *ratebook.Book) int {
	isRenewal := s.expiringPlan != "" || s.carried != (carried{})
	if isRenewal {
		return 3
	}
	for i, option := range s.options {
		if s.optionNames[i] != "" || option.haveAggregateTerms() {
			return 3
		}
	}
	format := 1
	for _, e := range append([]entries{values}, s.options[:]...) {
		if e.needFormat3(book) {
			return 3
		}
		if e.needFormat2(book) {
			format = 2
		}
	}
	return format
}

func (s *Sheet) document(values entries, book *ratebook.Book) *intake.Node {
	root := &intake.Node{}
	root.Section("format").Set(strconv.Itoa(s.formatFor(values, book)))
	values.write(root)
	if aggregate := root.Get("aggregate"); aggregate != nil && values[AggregateIncluded] == "" {
		aggregate.Section("included").SetText("")
	}
	for band := range ratebook.Band(ratebook.Bands) {
		root.Append(sexes[maleColumn]).Set(values[Male(band)])
		root.Append(sexes[femaleColumn]).Set(values[Female(band)])
	}
	if s.ownClaimsFor != (entries{}) {
		s.ownClaimsFor.write(root.Section("aggregate").Section(ownClaimsKey))
	}
	s.writeAges(root)
	if s.expiringPlan != "" && !writePlanTable(root, expiringPlanKey, s.expiringPlan) {
		root.Section(expiringPlanKey).SetText(s.expiringPlan)
	}
	s.carried.write(root)
	// An empty option is written too, if it keeps a later one in its column.
	last := MaxOptions - 1
	for last >= 0 && !s.HasOption(last) {
		last--
	}
	for i := range last + 1 {
		s.writeOption(i, root.Append("option"))
	}
	return root
}
