package fields

import (
	"math"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
)

// A Block is cells of the age/sex grid that were pasted without brackets, and so
// arrived as keys do. Only its shape tells a block from typing that was held up.
type Block struct {
	rows   [][]string
	counts int // the cells of the grid that it fills
}

// ReadBlock reads text whose lines end as the Enter key ends them. The text is a
// block if it is a rectangle of counts that has labels, or is as long as the grid.
func ReadBlock(text string) (b Block, ok bool) {
	for line := range strings.SplitSeq(strings.TrimSuffix(text, "\r"), "\r") {
		b.rows = append(b.rows, strings.Split(line, "\t"))
	}
	ragged := slices.ContainsFunc(b.rows, func(row []string) bool { return len(row) != b.columns() })
	if ragged {
		return Block{}, false
	}
	var trial worksheet.Sheet
	counts, err := trial.PasteGrid(worksheet.Male(0), text)
	if err != nil {
		return Block{}, false
	}
	b.counts = counts
	filled := 0
	for _, f := range worksheet.Fields() {
		if isLabel(trial.Text(f)) {
			return Block{}, false
		}
		if trial.Text(f) != "" {
			filled++
		}
	}
	// Someone who holds down Enter also sends a column, but one of blanks.
	mostlyBlank := filled == 0 || b.columns() == 1 && 2*filled <= len(b.rows)
	wholeColumn := counts == ratebook.Bands && len(b.rows) == ratebook.Bands
	return b, !mostlyBlank && (b.Labeled() || b.BothSexes() || wholeColumn)
}

func (b Block) columns() int { return len(b.rows[0]) }

// isLabel is true of a cell that holds something other than a count.
func isLabel(cell string) bool {
	cell = strings.TrimSpace(cell)
	_, err := figure.Count(cell, math.MaxInt32)
	return err != nil && cell != "" && cell != "-"
}

// Labeled tells whether the block has a row of headings, or a label on every row.
func (b Block) Labeled() bool {
	header := b.rows[0]
	hasHeader := len(b.rows) > 1 && isLabel(header[len(header)-1])
	unlabeled := func(row []string) bool { return !isLabel(row[0]) }
	return hasHeader || !slices.ContainsFunc(b.rows, unlabeled)
}

// BothSexes tells whether the block fills the whole grid.
func (b Block) BothSexes() bool { return b.counts == 2*ratebook.Bands && len(b.rows) > 1 }

// LaidOutAsTyped tells whether the block's keys, typed from the first cell of the
// grid, would reach the same cells as pasting it does.
func (b Block) LaidOutAsTyped() bool {
	return len(b.rows) == ratebook.Bands && b.counts == len(b.rows)*b.columns()
}
