package ratebook

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// A table that was laid out for people has notes below it, a dash for zero, and each key
// written once for several rows.

// noteLabel matches the start of "Source: ...", "Notes", "* Estimated" and "(1) See ...".
var noteLabel = regexp.MustCompile(`(?i)^((data )?sources?|(foot)?notes?|n\.?b\.?)( \d+)?` +
	` *(:|-|–|$)|^[*†‡] *\S|^\(\d\) \pL|^©` +
	`|^(prepared|updated|revised|approved|effective|as of|based on|rates are|figures are)[: ]`)

// isNote tells whether a row is a remark, and not a row of the table with a mistake in it.
// Plain words such as "farming and mining" may be a key whose values were forgotten, so they
// are a note only if an empty line or another note sets them apart.
func isNote(row intake.Row, setApart bool) bool {
	first := row.Cells[slices.IndexFunc(row.Cells, isFilled)]
	if noteLabel.MatchString(first) {
		return true
	}
	if slices.ContainsFunc(row.Cells, isFigure) {
		return false
	}
	const fewestWords = 3
	words := len(strings.Fields(first))
	isSentence := words >= fewestWords && strings.HasSuffix(first, ".")
	return isSentence || setApart && words > 1
}

func isFilled(cell string) bool { return cell != "" }

func isFigure(cell string) bool {
	_, err := figure.Number(cell)
	return err == nil
}

// rowsAboveNotes gives a table's rows, without the notes below the last of them. A row for
// which isData is true is never a note. A note between rows is given like any other row, so
// that it is reported.
func rowsAboveNotes(
	source *intake.Table, header intake.Row, isData func(intake.Row) bool,
) iter.Seq2[intake.Row, error] {
	return func(yield func(intake.Row, error) bool) {
		var notes []intake.Row
		lastLine := header.Line
		for row, err := range source.Below(header) {
			setApart := notes != nil || row.Line > lastLine+1
			lastLine = row.Line
			if err == nil && !isData(row) && isNote(row, setApart) {
				notes = append(notes, row)
				continue
			}
			for _, note := range notes {
				if !yield(note, nil) {
					return
				}
			}
			notes = nil
			if !yield(row, err) {
				return
			}
		}
	}
}

// hasValues tells whether some block of a row has a figure in every value column. A figure
// after a note's comma, as in "Source: our study, 2026", does not count.
func (r *tableReader) hasValues(row intake.Row) bool {
	// Only an area or a factor's choice could have a name like a note's.
	startsWithNote := noteLabel.MatchString(row.Cell(0)) && r.firstColumn() == 0
	hasFreeKey := r.role == factorTable || r.in == BaseRates
	if startsWithNote && !hasFreeKey {
		return false
	}
	for _, b := range r.blocks {
		figures := 0
		for _, column := range b.values {
			if isFigure(dashAsZero(row.Cell(column))) {
				figures++
			}
		}
		if figures == len(b.values) {
			return true
		}
	}
	return false
}

// withKeysFrom fills a row's blank keys from the row above. A row with no key at all is left
// as it is, because it could only be a duplicate.
func (r *tableReader) withKeysFrom(above, row intake.Row) intake.Row {
	var blanks []int
	hasKey := false
	for _, column := range r.keyColumns {
		switch {
		case row.Cell(column) != "":
			hasKey = true
		case above.Cell(column) != "":
			blanks = append(blanks, column)
		}
	}
	if !hasKey || blanks == nil {
		return row
	}
	cells := make([]string, max(len(row.Cells), slices.Max(blanks)+1))
	copy(cells, row.Cells)
	for _, column := range blanks {
		cells[column] = above.Cell(column)
	}
	return intake.Row{Line: row.Line, Cells: cells}
}

// dashAsZero reads the dash that an accounting format shows for zero.
func dashAsZero(cell string) string {
	switch strings.Trim(cell, "$% ") {
	case "-", "--", "–", "—", "−":
		return "0"
	}
	return cell
}
