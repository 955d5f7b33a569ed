package worksheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
)

// A namedColumn is a column whose header is a label or a trade name, and not a key.
type namedColumn struct {
	heading
	index int
	// tentative is true if the column may be the office's own, such as a "Plan" that says
	// "Gold". A cell there that cannot be priced draws a warning, and is not an error.
	tentative bool
}

// A columnMapper gives each of a batch's columns its field.
type columnMapper struct {
	*Batch
	books []*ratebook.Book
	// others are the columns whose headers are not keys.
	others []int
	// keysSuffice is true if the batch can be priced from the columns with keys alone.
	keysSuffice bool
	unused      []int
	errs        []error
}

func (b *Batch) mapColumns(books []*ratebook.Book) error {
	m := columnMapper{Batch: b, books: books}
	m.mapKeys()
	m.keysSuffice = b.missingFields() == nil && b.hasCounts()
	m.mapOthers()
	for _, f := range b.missingFields() {
		m.fail(noColumn, "there is no column %s; add it", f.Key())
	}
	slices.Sort(m.unused)
	for _, column := range m.unused {
		b.Ignored = append(b.Ignored, b.columnName(column))
	}
	return errors.Join(m.errs...)
}

func (b *Batch) columnName(column int) string { return intake.ColumnName(b.header, column) }

func (b *Batch) missingFields() (missing []Field) {
	for f := range fieldCount {
		if specs[f].required && b.columns[f] == noColumn {
			missing = append(missing, f)
		}
	}
	return missing
}

func (b *Batch) hasCounts() bool {
	for f := range fieldCount {
		if b.columnFor(heading{field: f}) != noColumn && f.InGrid() {
			return true
		}
	}
	return false
}

// columnFor gives the column that has been taken for a heading, or noColumn.
func (b *Batch) columnFor(h heading) int {
	for _, c := range b.named {
		if c.key() == h.key() {
			return c.index
		}
	}
	for _, column := range b.factors {
		name, _ := factorOf(b.header.Cells[column])
		if intake.Fold(name) == intake.Fold(h.factor) {
			return column
		}
	}
	if h.field.InGrid() && b.columns[h.field] == noColumn {
		_, sex := gridCell(h.field)
		return b.lists[sex]
	}
	return b.columns[h.field]
}

func (m *columnMapper) fail(column int, format string, args ...any) {
	m.errs = append(m.errs, m.table.Errorf(m.header, m.header.Line, column, format, args...))
}

// ignoreTerm leaves out a column that may have been meant to move the price, with a warning.
func (m *columnMapper) ignoreTerm(column int, why string) {
	m.unused = append(m.unused, column)
	warning := fmt.Sprintf("the price ignores column %s, %s", m.columnName(column), why)
	m.ignoredTerms = append(m.ignoredTerms, warning)
}

func (m *columnMapper) mapKeys() {
	for f := range fieldCount {
		m.columns[f] = noColumn
	}
	m.lists = [gridColumns]int{noColumn, noColumn}
	for column, cell := range m.header.Cells {
		f, err := FieldByKey(cell)
		_, isFactor := factorOf(cell)
		sex := slices.Index(sexes[:], intake.Fold(cell))
		switch {
		case cell == "" || intake.Fold(cell) == "format":
		case sex >= 0:
			m.lists[sex] = column
		case isFactor:
			m.factors = append(m.factors, column)
		case err != nil:
			m.others = append(m.others, column)
		case f.InProposal():
			m.unused = append(m.unused, column)
		case specs[f].list != nil:
			m.ignoreTerm(column,
				"because a cell cannot hold a list; use a quote file to enter that list")
		case f.InAggregate():
			m.fail(column, "a batch prices specific coverage only; remove this column")
		case m.columns[f] != noColumn:
			m.fail(column, "there are two columns %s; remove one", f.Key())
		default:
			m.columns[f] = column
		}
	}
}

func (m *columnMapper) mapOthers() {
	var found []namedColumn
	for _, column := range m.others {
		if h, ok := headingOf(m.header.Cells[column], m.books); ok {
			found = append(found, namedColumn{heading: h, index: column})
		} else {
			m.mapUnknown(column)
		}
	}
	slices.SortStableFunc(found, func(x, y namedColumn) int {
		return cmp.Compare(x.naming, y.naming)
	})
	for _, c := range found {
		if taken := m.columnFor(c.heading); taken != noColumn {
			m.mapSecond(c, taken)
		} else {
			m.mapNamed(c)
		}
	}
}

func (m *columnMapper) mapNamed(c namedColumn) {
	// A batch that its keys can price must stay priced, whatever its other columns hold.
	mayBeOfficesOwn := m.keysSuffice && !looksMistyped(m.header.Cells[c.index])
	// "Plan" and a factor's label, such as "Network", often head free text.
	c.tentative = mayBeOfficesOwn || c.field == Factors || c.field == ManagedCare
	m.named = append(m.named, c)
	if c.field != Factors {
		m.columns[c.field] = c.index
	}
}

// mapSecond deals with a column for a field that another column has already been taken for.
func (m *columnMapper) mapSecond(c namedColumn, taken int) {
	movesPrice := len(specs[c.field].feeds) > 0
	// Of "Deductible" and "Specific deductible", the first may be the medical plan's.
	isInDoubt := c.field == Deductible || c.field.InGrid()
	mayBeOfficesOwn := m.keysSuffice && !looksMistyped(m.header.Cells[c.index])
	switch {
	case !movesPrice:
		m.unused = append(m.unused, c.index)
	case isInDoubt && !mayBeOfficesOwn:
		m.fail(c.index, "this column and column %s both give %s; remove or rename one",
			m.columnName(taken), c.key())
	default:
		m.ignoreTerm(c.index, fmt.Sprintf("because it takes %s from column %s",
			c.key(), m.columnName(taken)))
	}
}

func (m *columnMapper) mapUnknown(column int) {
	cell := m.header.Cells[column]
	_, _, isCount := splitGridHeader(cell)
	switch {
	case looksMistyped(cell):
		_, err := FieldByKey(cell)
		m.fail(column, "%v", err)
	case isCount && !m.keysSuffice:
		m.fail(column, "this age range is not one of the worksheet's age bands; use <30, 30-34 "+
			"and so on up to 70+")
	case mayBeTerm(cell):
		m.ignoreTerm(column,
			"although it may hold a value that affects the price; if it does, change the header "+
				"to that value's key from the quote file")
	default:
		m.unused = append(m.unused, column)
	}
}

// looksMistyped tells whether a header is close to a key. Short headers never are.
func looksMistyped(header string) bool {
	const shortestTypo = 4
	// Only the keys of format 1 are checked for typos. An office's own columns, like
	// Underwriter or Tier, are too often close to the newer keys.
	var keys []string
	for f := range fieldCount {
		if !f.addedInFormat2() {
			keys = append(keys, f.Key())
		}
	}
	return len(header) >= shortestTypo && intake.Nearest(header, keys) != ""
}
