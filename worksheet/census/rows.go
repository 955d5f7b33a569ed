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
	// summary is true below a total, where rows may only look like people.
	summary bool
	// examplesTo is the last line under a heading such as "Example:".
	examplesTo int
}

// soleText gives the text of a row that has only one cell, if that is in words.
func soleText(row intake.Row) string {
	text := row.Cells[len(row.Cells)-1]
	alone := !slices.ContainsFunc(row.Cells, func(cell string) bool { return cell != "" && cell != text })
	if !alone || len(text) <= 3 || strings.Trim(text, "0123456789/-.+< ") == "" || text == intake.Unsaved {
		return ""
	}
	return text
}

// evidence counts the columns in which a row has what a person's would, and those in which it has something else.
func (r *reader) evidence(row intake.Row) (valid, invalid int, whole bool) {
	count := func(text string, ok bool) bool {
		valid, invalid = valid+points(ok && text != ""), invalid+points(!ok && text != "")
		return ok
	}
	text := r.cell(row, Sex)
	sexed := count(text, fits(parseSex)(text))
	text = r.birthText(row)
	born, aged := eitherOrder(r.births, text)
	aged = aged && born.Year() > 1904
	if !aged {
		age, ok := r.age(r.cell(row, Age))
		aged = ok && (age > 0 || sexed) && age <= oldest
		text = text + r.cell(row, Age)
	}
	count(text, aged)
	text = r.cell(row, Tier)
	count(text, fits(r.tier)(text))
	text = r.cell(row, Relationship)
	if row.Cell(r.Column(Relationship)) != "" {
		count(text, fits(r.relationship)(text))
	}
	return valid, invalid, sexed && aged
}

// eachPerson visits the rows that are people, and passes over headings, hints, totals and blank rows.
func (r *reader) eachPerson(visit func(row intake.Row, in section)) {
	first := slices.IndexFunc(r.rows, r.isWhole)
	last := len(r.rows) - 1
	for last > first && first >= 0 && !r.isWhole(r.rows[last]) {
		last--
	}
	in := section{heading: r.title(), standing: r.sheetStanding()}
	sheet := in
	apart := false
	for i, row := range r.rows {
		apart = apart && i > last || i > last && row.Line > r.rows[i-1].Line+1
		valid, invalid, whole := r.evidence(row)
		filled := len(row.Cells) - countBlank(row.Cells)
		person := true
		heading := soleText(row)
		if valid == 0 && heading == "" {
			at := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
			// A heading may have a count or a note beside it.
			if first := row.Cells[at]; headingStanding(first) > active && r.columns[at].role != status &&
				r.cell(row, name) == "" {
				heading = first
			}
		}
		switch {
		case heading != "" && valid == 0:
			in = r.under(heading, i, sheet, in)
			person = false
		case whole && !(in.summary && filled <= 2 && len(r.columns) > 2):
			in.summary = in.summary && filled <= 2
			person = !in.summary || r.byRole[Birth] != nil || r.byRole[headCount] != nil
		case slices.ContainsFunc(row.Cells, columns.IsTotal) && !slices.Contains(row.Cells, intake.Unsaved):
			in.summary = true
			person = false
		case first >= 0 && i > last && (in.summary || apart ||
			filled == 2 && isWholeNumber(row.Cells[len(row.Cells)-1]) && invalid > 0):
			person = r.cell(row, name) != "" && valid > 0 && invalid == 0 && r.cell(row, Relationship) != ""
		case valid == 0 && i < first, in.summary:
			person = false // hints
		case valid == 0 && invalid == 0:
			person = r.cell(row, name) != "" || r.cell(row, dependents) != ""
		case valid == 0 && r.isEmptyTemplateRow(row):
			person = false
		}
		if person {
			visit(row, in)
		} else {
			r.passedOver = append(r.passedOver, row.Line)
		}
	}
}

func (r *reader) isWhole(row intake.Row) bool {
	_, _, whole := r.evidence(row)
	return whole
}

func countBlank(cells []string) (n int) {
	for _, cell := range cells {
		n += points(cell == "")
	}
	return n
}

// isEmptyTemplateRow tells a row whose only age is a formula's, worked from a blank birth date.
func (r *reader) isEmptyTemplateRow(row intake.Row) bool {
	return r.byRole[Birth] != nil && r.cell(row, Birth)+r.cell(row, Sex)+r.cell(row, name)+r.cell(row, Tier) == ""
}

// under starts the section under the heading on row i.
func (r *reader) under(heading string, i int, sheet, in section) section {
	says := valueWords().ReadAll(heading)
	switch s := headingStanding(heading); {
	case says.Has(saysExample):
		// The examples run to the next gap, if that is near.
		in.examplesTo = r.rows[i].Line + 1
		for j := i + 1; j < min(i+7, len(r.rows)); j++ {
			if r.rows[j].Line > r.rows[j-1].Line+1 || soleText(r.rows[j]) != "" {
				in.examplesTo = r.rows[j-1].Line
				break
			}
		}
		return in
	case s > active && s != unclear:
		return section{heading: heading, standing: s}
	case columns.IsTotal(heading) || strings.Contains(strings.ToLower(heading), "summary"):
		in.summary = true
		return in
	}
	return sheet
}
