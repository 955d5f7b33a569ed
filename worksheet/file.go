package worksheet

import (
	"errors"
	"fmt"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

const quoteFormat = 1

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

// Parse reads a quote file. The name is for messages.
func Parse(name string, data []byte) (*File, error) {
	r, err := intake.OpenDocument(name, data, quoteFormat)
	if err != nil {
		return nil, err
	}
	file := &File{name: name, root: r.Node()}
	aggregate := r.Section("aggregate")
	for _, f := range Fields() {
		if key, ok := strings.CutPrefix(f.Key(), "aggregate."); ok {
			file.Sheet.Set(f, aggregate.Text(key))
		} else if !f.InGrid() {
			file.Sheet.Set(f, r.Text(key))
		}
	}
	// To write the section is to ask for the cover.
	if aggregate.Node() != nil && aggregate.Value("included") == nil {
		file.Sheet.Set(AggregateIncluded, "true")
	}
	for sex, key := range sexes {
		var counts []string
		for _, item := range r.List(key) {
			counts = append(counts, item.Text)
		}
		// Half a grid would price half the group.
		if err := file.Sheet.setColumn(sex, counts); err != nil && (r.Has(sexes[0]) || r.Has(sexes[1])) {
			r.Failf(key, "%v", err)
		}
	}
	for i, option := range r.Sections("option") {
		if i == MaxOptions {
			option.Failf("", "a quote has at most %d options; remove this one", MaxOptions)
		}
		for _, f := range Fields() {
			if f.Variable() {
				file.Sheet.SetOption(min(i, MaxOptions-1), f, option.Text(f.Key()))
			}
		}
	}
	basis := aggregate.Section(ownClaimsKey)
	for f := range fieldCount {
		if specs[f].movesClaims {
			file.Sheet.ownClaimsFor[f] = basis.Text(f.Key())
		}
	}
	file.Sheet.readAges(r)
	file.Issued = readIssued(r.Section("issued"))
	if err := r.Err(); err != nil {
		return nil, err
	}
	return file, nil
}

func readIssued(r *intake.Reader) *Issued {
	if r.Node() == nil {
		return nil
	}
	money := func(key string) decimal.Decimal {
		value, err := figure.Number(r.Text(key))
		if err != nil {
			r.Failf(key, "%v", err)
		}
		return value
	}
	return &Issued{r.Text("book"), r.Text("fingerprint"), money("employee_rate"), money("dependent_rate"),
		money("monthly_premium")}
}

// Locate puts the file's name and line to problems, as one error. A field that
// has been changed since the file was read is not the file's to answer for.
func (f *File) Locate(sheet *Sheet, problems []Problem) error {
	var errs []error
	for _, p := range problems {
		node := f.root
		for key := range strings.SplitSeq(p.Key, ".") {
			node = node.Get(key)
		}
		if p.Field.InGrid() && !p.Missing {
			cell := int(p.Field - firstCount)
			if counts := f.root.Get(sexes[cell%2]).Items(); len(counts) > 0 {
				node = counts[cell/2]
			}
		}
		if f.name == "" || sheet.text[p.Field] != f.Sheet.text[p.Field] {
			errs = append(errs, p)
		} else {
			errs = append(errs, intake.Problem{File: f.name, Node: node, Key: p.Key, Message: p.Message})
		}
	}
	return errors.Join(errs...)
}

// BookChange says what has become of the saved rates under another book, or
// gives "" if the book is the same. q is this file's sheet, priced on book.
func (f *File) BookChange(book *ratebook.Book, q *Quote) string {
	was := f.Issued
	if was == nil || was.Fingerprint == book.Fingerprint() {
		return ""
	}
	change := fmt.Sprintf("This quote was saved under %s (%s), and the book has changed to %s (%s).", was.Book,
		was.Fingerprint, book.Name(), book.Fingerprint())
	if !q.Priced() {
		return change + fmt.Sprintf(" Its rates were %s and %s; this book cannot price it as it stands.",
			figure.Money(was.EmployeeRate), figure.Money(was.DependentRate))
	}
	return change + fmt.Sprintf(" The employee rate was %s and is now %s; the dependent rate was %s and is now %s.",
		figure.Money(was.EmployeeRate), figure.Money(q.Rates.Employee.FinalRate),
		figure.Money(was.DependentRate), figure.Money(q.Rates.Dependent.FinalRate))
}

// Encode writes the sheet as a quote file, just as it was typed.
func (s *Sheet) Encode() []byte { return []byte(s.document(s.text).String()) }

// EncodePriced writes a finished quote in full, defaults and date included,
// with its book and its rates. An unfinished one is written as it was typed.
func (s *Sheet) EncodePriced(book *ratebook.Book, q *Quote) []byte {
	if len(q.Problems) > 0 {
		return s.Encode()
	}
	values := s.text
	for f := range fieldCount {
		if !f.InAggregate() || q.WithAggregate {
			values[f] = specs[f].entry.saved(q)
		}
	}
	if q.OwnClaimsGiven.IsPositive() {
		values[ExpectedClaims] = q.OwnClaimsGiven.String()
	}
	root := s.document(values)
	issued := root.Section("issued")
	issued.Section("book").SetText(book.Name())
	issued.Section("fingerprint").SetText(book.Fingerprint())
	issued.Section("employee_rate").Set(q.Rates.Employee.FinalRate.StringFixed(2))
	issued.Section("dependent_rate").Set(q.Rates.Dependent.FinalRate.StringFixed(2))
	issued.Section("monthly_premium").Set(q.Rates.MonthlyPremium.StringFixed(2))
	return []byte(root.String())
}

func (s *Sheet) document(values entries) *intake.Node {
	root := &intake.Node{}
	root.Section("format").Set(fmt.Sprint(quoteFormat))
	values.write(root)
	if aggregate := root.Get("aggregate"); aggregate != nil && values[AggregateIncluded] == "" {
		aggregate.Section("included").SetText("")
	}
	for band := range ratebook.Band(ratebook.Bands) {
		root.Append(sexes[0]).Set(values[Male(band)])
		root.Append(sexes[1]).Set(values[Female(band)])
	}
	if s.ownClaimsFor != (entries{}) {
		s.ownClaimsFor.write(root.Section("aggregate").Section(ownClaimsKey))
	}
	s.writeAges(root)
	// An empty option is written too, if it keeps a later one in its column.
	last := MaxOptions - 1
	for last >= 0 && !s.HasOption(last) {
		last--
	}
	for _, option := range s.options[:last+1] {
		option.write(root.Append("option"))
	}
	return root
}

func (e *entries) write(root *intake.Node) {
	for f := range fieldCount {
		if e[f] == "" || f.InGrid() {
			continue
		}
		node := root
		for key := range strings.SplitSeq(f.Key(), ".") {
			node = node.Section(key)
		}
		if node.Set(e[f]); specs[f].entry.textual {
			node.SetText(e[f])
		}
	}
}
