package census

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A section is the rows under one heading.
type section struct {
	heading  string
	standing standing
	// summary is true below a total, where rows such as "Male, 25" only look like people.
	summary bool
	// adjusts is true under a heading such as "Adjustments" on a carrier's bill.
	adjusts bool
	// examplesTo is the last line under a heading such as "Example:".
	examplesTo int
}

// soleText gives the text of a row that has only one value, if that value is in words.
// A merged heading repeats its value in every cell.
func soleText(row intake.Row) string {
	const longestCode = 3
	text := row.Cells[len(row.Cells)-1]
	for _, cell := range row.Cells {
		if cell != "" && cell != text {
			return ""
		}
	}
	isFigure := strings.Trim(text, "0123456789/-.+< ") == ""
	if isFigure || len(text) <= longestCode || text == intake.Unsaved {
		return ""
	}
	return text
}

// evidence is how much a row looks like a person's, by its sex, age, tier and relationship.
type evidence struct {
	valid, invalid int  // how many of those cells can and cannot be read; a blank is neither
	complete       bool // both the sex and the age can be read
}

func (e *evidence) add(text string, readable bool) {
	switch {
	case text == "":
	case readable:
		e.valid++
	default:
		e.invalid++
	}
}

func (r *reader) evidence(row intake.Row) (e evidence) {
	sexText := r.cell(row, Sex)
	hasSex := isSex(sexText)
	e.add(sexText, hasSex)

	ageText := r.birthText(row)
	born, isDate := eitherOrder(r.births, ageText)
	hasAge := isDate && born.Year() > lastPlaceholderYear
	if !hasAge {
		age, ok := r.age(r.cell(row, Age))
		// An age of 0 is a baby's if the row has a sex. Otherwise it may be an empty formula's.
		hasAge = ok && age <= oldest && (age > 0 || hasSex)
		ageText += r.cell(row, Age)
	}
	e.add(ageText, hasAge)

	tierText := r.cell(row, Tier)
	_, hasTier := r.tier(tierText)
	e.add(tierText, hasTier)

	// A legend may take a blank for the employee, but a blank is no evidence of a person.
	if row.Cell(r.Column(Relationship)) != "" {
		kinText := r.cell(row, Relationship)
		_, hasKin := r.relationship(kinText)
		e.add(kinText, hasKin)
	}
	e.complete = hasSex && hasAge
	return e
}

func (r *reader) isComplete(row intake.Row) bool { return r.evidence(row).complete }

// eachPerson visits the rows that are people. It passes over headings, hints, totals and
// blank rows.
func (r *reader) eachPerson(visit func(row intake.Row, in section)) {
	s := r.newRowScanner()
	for i, row := range r.rows {
		if s.scan(i) {
			visit(row, s.current)
		} else {
			r.passedOver = append(r.passedOver, row.Line)
		}
	}
}

// A rowScanner goes down a table, and tells the people from the rows around them.
type rowScanner struct {
	*reader
	// first and last are the indexes of the first and last rows with both a sex and an age.
	// With no such row, first is -1 and last is the table's last row.
	first, last int
	sheet       section // for rows under no heading of their own
	current     section
	// pastGap is true once an empty line has come after the last complete row.
	pastGap bool
}

func (r *reader) newRowScanner() *rowScanner {
	first := slices.IndexFunc(r.rows, r.isComplete)
	last := len(r.rows) - 1
	if first >= 0 {
		for last > first && !r.isComplete(r.rows[last]) {
			last--
		}
	}
	sheet := section{heading: r.title(), standing: r.sheetStanding()}
	sheet.adjusts = headsAdjustments(r.Table.Sheet)
	return &rowScanner{reader: r, first: first, last: last, sheet: sheet, current: sheet}
}

// summaryCells is how many cells a line of a summary fills: a label and a figure.
const summaryCells = 2

// scan tells whether row i is a person, and keeps track of the section that the row is in.
// It must be called for each row in order. A row in doubt is taken for a person, so that
// a mistake in it is reported and the row is not silently dropped.
func (s *rowScanner) scan(i int) (isPerson bool) {
	row := s.rows[i]
	if i > s.last && s.followsGap(i) {
		s.pastGap = true
	}
	e := s.evidence(row)
	if e.valid == 0 {
		if s.isPageBreak(row) {
			return false
		}
		if heading := s.headingOn(row); heading != "" {
			s.startSection(heading, i)
			return false
		}
	}
	// Below a total, "Male, 25" is a count, unless the table has only those two columns.
	mayBeSummaryLine := s.current.summary && countFilled(row) <= summaryCells
	isSummaryLine := mayBeSummaryLine && len(s.columns) > summaryCells
	switch {
	case e.complete && !isSummaryLine:
		// A row with more cells ends the summary. A short row is a person only if its
		// figure cannot be a count that was misread as an age.
		s.current.summary = mayBeSummaryLine
		return !mayBeSummaryLine || s.byRole[Birth] != nil || s.byRole[headCount] != nil
	case isTotalRow(row):
		s.current.summary = true
		return false
	case s.isSubtotal(row):
		return false
	case s.current.adjusts:
		return false // adjustments may have columns and a header of their own
	case s.isInFooter(i, e):
		// Only a named relative, such as "Cy Lee, Child" with no age, is a person here.
		isNamedRelative := s.cell(row, name) != "" && s.cell(row, Relationship) != ""
		return isNamedRelative && e.valid > 0 && e.invalid == 0
	case s.current.summary:
		// After a subtotal, a named person who lacks a sex or an age is still a person.
		isNamed := s.cell(row, name) != "" && countFilled(row) > summaryCells
		return isNamed && e.valid > 0 && e.invalid == 0
	case e.valid > 0:
		return true
	case i < s.first:
		return false // a hint under the header: "M/F, years, EE/ES/EC/F"
	case e.invalid == 0:
		// The sex, age, tier and relationship are all blank.
		return s.cell(row, name) != "" || s.cell(row, dependents) != ""
	}
	return !s.isEmptyTemplateRow(row)
}

// followsGap tells whether an empty line comes just before row i, which is not the first.
func (r *reader) followsGap(i int) bool { return r.rows[i].Line > r.rows[i-1].Line+1 }

// headingOn gives the heading on a row that has nothing of a person's, or "" for none.
func (r *reader) headingOn(row intake.Row) string {
	if text := soleText(row); text != "" {
		return text
	}
	// A heading may have a count or a note beside it: "Waived, , , see the forms". The same
	// word is no heading in a status column, or on a row with someone's name.
	at := slices.IndexFunc(row.Cells, isFilled)
	text := row.Cells[at]
	isSomeonesStatus := r.columns[at].role == status || r.cell(row, name) != ""
	if headsAdjustments(text) && r.columns[at].role != entryKind {
		return text
	}
	if headingStanding(text).isNotable() && !isSomeonesStatus {
		return text
	}
	return ""
}

// isTotalRow tells whether a row is labeled as a total. A row with an unsaved formula is
// not passed over as one.
func isTotalRow(row intake.Row) bool {
	return hasTotalLabel(row) && !slices.Contains(row.Cells, intake.Unsaved)
}

func hasTotalLabel(row intake.Row) bool { return slices.ContainsFunc(row.Cells, columns.IsTotal) }

// isInFooter tells whether row i is among the notes below the last complete row. Such a row
// comes after a total or an empty line, or is a label with a count, such as "Waivers, 12".
func (s *rowScanner) isInFooter(i int, e evidence) bool {
	if s.first < 0 || i <= s.last {
		return false
	}
	row := s.rows[i]
	endsInCount := isWholeNumber(row.Cells[len(row.Cells)-1])
	isLabeledCount := countFilled(row) == summaryCells && endsInCount && e.invalid > 0
	return s.current.summary || s.pastGap || isLabeledCount
}

func isFilled(cell string) bool { return cell != "" }

func countFilled(row intake.Row) (n int) {
	for _, cell := range row.Cells {
		n += points(isFilled(cell))
	}
	return n
}

// isEmptyTemplateRow tells whether a row is an unused line of a template. Its only value is
// an age that a formula calculated from a blank birth date.
func (r *reader) isEmptyTemplateRow(row intake.Row) bool {
	typed := r.cell(row, Birth) + r.cell(row, Sex) + r.cell(row, name) + r.cell(row, Tier)
	return r.byRole[Birth] != nil && typed == ""
}

// startSection acts on the heading on row i.
func (s *rowScanner) startSection(heading string, i int) {
	switch standing := headingStanding(heading); {
	case valueWords().ReadAll(heading).Has(saysExample):
		s.current.examplesTo = s.lastExampleLine(i)
	case headsAdjustments(heading), s.current.adjusts && dividesAdjustments(heading):
		s.current = section{heading: heading, adjusts: true}
	case standing.isNotable() && standing != unclear: // "COBRA participants"
		s.current = section{heading: heading, standing: standing}
	case columns.IsTotal(heading) || strings.Contains(strings.ToLower(heading), "summary"):
		s.current.summary = true
	default: // any other heading, such as "Warehouse", ends the section
		s.current = s.sheet
	}
}
