package worksheet

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
)

// How fields are read from a section of a file, and written to one.

// sections has one reader for each section under a place, because a reader
// keeps track of which of its keys have been used.
type sections struct {
	top   *intake.Reader
	inner map[string]*intake.Reader
}

func newSections(r *intake.Reader) sections { return sections{r, map[string]*intake.Reader{}} }

func (s sections) get(name string) *intake.Reader {
	if s.inner[name] == nil {
		s.inner[name] = s.top.Section(name)
	}
	return s.inner[name]
}

func (e *entries) read(from sections, wanted func(Field) bool) {
	for f := range fieldCount {
		section, key, nested := strings.Cut(f.Key(), ".")
		switch {
		case !wanted(f):
		case f == Factors:
			e[f] = readFactors(from.get(section)).String()
		case f == Conditions:
			e[f] = readConditions(from.top).String()
		case specs[f].list != nil:
			e[f] = readRows(from.top.Sections(section), specs[f].list.columns).String()
		case nested:
			e[f] = intake.Clean(from.get(section).Text(key))
		default:
			e[f] = intake.Clean(from.top.Text(section))
		}
	}
}

func readFactors(section *intake.Reader) (rows Rows) {
	for _, item := range namedValues(section) {
		if item.Text != "" {
			rows = append(rows, []string{item.Key, item.Text})
		}
	}
	return rows
}

func readConditions(r *intake.Reader) (rows Rows) {
	for _, item := range r.List(Conditions.Key()) {
		rows = append(rows, []string{onOneLine(item.Lines())})
	}
	return rows
}

// namedValues gives the values of a section in which the user chooses the keys.
func namedValues(section *intake.Reader) []*intake.Node {
	section.Skip()
	for _, item := range section.Node().Items() {
		if item.Text == "" {
			section.Value(item.Key) // this reports a list or a section in a value's place
		}
	}
	return section.Node().Items()
}

func readRows(items []*intake.Reader, columns []Column) (rows Rows) {
	for _, item := range items {
		var row []string
		for _, c := range columns {
			row = append(row, readCell(item, c.Key, c.table))
		}
		rows = append(rows, row)
	}
	return rows
}

func readCell(parent *intake.Reader, key string, form *tableForm) string {
	if form != nil && parent.Has(key) && parent.Node().Get(key).Text == "" {
		return form.read(parent, key)
	}
	return parent.Text(key)
}

// idMarks takes out of a claimant's ID the marks that separate claimants and amounts in a cell.
var idMarks = strings.NewReplacer(";", ",", ": ", " ")

func readLargeTable(period *intake.Reader, key string) string {
	if len(period.Node().Get(key).Items()) == 0 {
		return noneListed
	}
	var pairs []string
	for _, item := range namedValues(period.Section(key)) {
		pairs = append(pairs, idMarks.Replace(item.Key)+": "+item.Text)
	}
	return strings.Join(pairs, "; ")
}

func setValue(node *intake.Node, text string, textual bool) {
	node.Set(text)
	if textual {
		node.SetText(text)
	}
}

func (e *entries) write(root *intake.Node) {
	for f := range fieldCount {
		switch {
		case e[f] == "" || f.InGrid():
		case f == Factors:
			rows := RowsOf(e[f])
			for i, row := range rows {
				root.Section(f.Key()).Section(row[0]).SetText(rows.Cell(i, 1))
			}
		case f == Conditions:
			for _, row := range RowsOf(e[f]) {
				root.Append(f.Key()).SetLines(withLineBreaks(row[0]))
			}
		case specs[f].list != nil:
			for _, row := range RowsOf(e[f]) {
				writeRow(root.Append(f.Key()), row, specs[f].list.columns)
			}
		default:
			node := root
			for key := range strings.SplitSeq(f.Key(), ".") {
				node = node.Section(key)
			}
			setValue(node, e[f], specs[f].entry.textual)
		}
	}
}

func writeRow(item *intake.Node, row []string, columns []Column) {
	for i, c := range columns[:min(len(columns), len(row))] {
		if row[i] == "" {
			continue
		}
		wroteTable := c.table != nil && c.table.write(item, c.Key, row[i])
		if !wroteTable {
			setValue(item.Section(c.Key), row[i], c.textual)
		}
	}
}

// writeLargeTable writes the large claimants as a table, and reports whether that will serve.
// It will not if the table loses some of the text, as with a half-typed list, or if the list
// is long, since a long list is quicker to write and read as one text.
func writeLargeTable(period *intake.Node, key, text string) bool {
	const longestTable = 500
	pairs, _ := splitLarge(text)
	if len(pairs) > longestTable {
		return false
	}
	table := period.Section(key)
	for _, pair := range pairs {
		table.Section(pair.id).Set(pair.amount)
	}
	return readLargeTable(intake.NewReader("", period), key) == text
}

// needFormat3 tells whether format 2 lacks any of the entries.
func (e *entries) needFormat3(book *ratebook.Book) bool {
	for f := range fieldCount {
		if specs[f].inFormat3 && e[f] != "" {
			return true
		}
	}
	period, _ := ratebook.ParsePeriod(e[Period])
	currentPeriod, _ := ratebook.ParsePeriod(e[CurrentPeriod])
	tiers, _ := parseTierCount(e[Tiers])
	hasNewValue := !period.HasCode() || !currentPeriod.HasCode() || tiers == 3
	hasNewColumn := RowsOf(e[Claimants]).haveColumn(variationColumn) ||
		RowsOf(e[Experience]).haveColumn(planColumn)
	return hasNewValue || hasNewColumn || book != nil && e.needFormat3On(book)
}

// needFormat3On looks for what only the book can show to be new.
func (e *entries) needFormat3On(book *ratebook.Book) bool {
	chosen := RowsOf(e[Factors])
	for _, f := range book.AggregateFactors() {
		if chosen.Find(f.Name) < len(chosen) {
			return true
		}
	}
	maximum, err := ratebook.ParseAmount(e[MaxBenefit])
	return err == nil && !slices.Contains(book.Choices().MaxBenefits, maximum)
}

func (e *entries) haveAggregateTerms() bool {
	for f := range fieldCount {
		if f.InAggregate() && e[f] != "" {
			return true
		}
	}
	return false
}

func (r Rows) haveColumn(column int) bool {
	for row := range r {
		if r.Cell(row, column) != "" {
			return true
		}
	}
	return false
}

// needFormat2 tells whether format 1 lacks any of the entries. Without a
// book, a deductible is taken to be one of its own.
func (e *entries) needFormat2(book *ratebook.Book) bool {
	for f := range fieldCount {
		if f.addedInFormat2() && e[f] != "" {
			return true
		}
	}
	period, _ := ratebook.ParsePeriod(e[Period])
	deductible, err := ratebook.ParseAmount(e[Deductible])
	newPeriod := period > ratebook.Incurred12Unlimited
	mixOrZIP := strings.ContainsAny(e[Area], ":=") || looksLikeZIP.MatchString(e[Area])
	canCheck := book != nil && err == nil
	unlistedDeductible := canCheck && !slices.Contains(book.Choices().Deductibles, deductible)
	return newPeriod || mixOrZIP || unlistedDeductible
}
