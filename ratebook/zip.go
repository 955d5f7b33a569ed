package ratebook

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

const zipTable = "zip_codes"

var zipColumns = []string{"from", "to", "area", "state"}

// Positions in zipColumns.
const (
	zipFrom = iota
	zipTo
	zipArea
	zipState
)

// A zipRange is a run of three-digit prefixes.
type zipRange struct {
	from, to    int
	area, state string
}

func (r zipRange) overlaps(other zipRange) bool { return r.from <= other.to && other.from <= r.to }

// cells gives the range as a row under zipColumns.
func (r zipRange) cells() []string {
	return []string{fmt.Sprintf("%03d", r.from), fmt.Sprintf("%03d", r.to), r.area, r.state}
}

var zipCode = regexp.MustCompile(`^(\d{3})(\d\d(-?\d{4})?)?$`)

// HasZIPs tells whether the book places ZIP codes.
func (b *Book) HasZIPs() bool { return b.zips != nil }

// ZIP gives the area and the state of a ZIP code, or of its first three digits.
func (b *Book) ZIP(code string) (area, state string, ok bool) {
	if match := zipCode.FindStringSubmatch(code); match != nil {
		prefix, _ := strconv.Atoi(match[1])
		for _, r := range b.zips {
			if r.from <= prefix && prefix <= r.to {
				return r.area, r.state, true
			}
		}
	}
	return "", "", false
}

// StateArea gives the area of a state whose ZIP codes are all in one, or "".
func (b *Book) StateArea(state string) (area string) {
	for _, r := range b.zips {
		if r.state != state {
			continue
		}
		if area != "" && area != r.area {
			return ""
		}
		area = r.area
	}
	return area
}

func isZIPColumn(cell string) bool { return slices.ContainsFunc(zipColumns, sameWord(cell)) }

func (b *Book) readZIPs(source *intake.Table) error {
	header, _ := source.Header(isZIPColumn)
	at := make([]int, len(zipColumns))
	for i, name := range zipColumns {
		at[i] = slices.IndexFunc(header.Cells, sameWord(name))
		if at[i] == noColumn {
			return source.Errorf(header, header.Line, noColumn,
				"there is no column %s; add it to the header", name)
		}
	}
	var faults intake.Faults
	hasPrefix := func(row intake.Row) bool { return isFigure(row.Cell(at[zipFrom])) }
	for row, err := range rowsAboveNotes(source, header, hasPrefix) {
		if err != nil {
			return err
		}
		r := zipRange{
			from:  readZIPPrefix(row, at[zipFrom], &faults),
			to:    readZIPPrefix(row, at[zipTo], &faults),
			state: strings.ToUpper(row.Cell(at[zipState])),
		}
		areaName := row.Cell(at[zipArea])
		area := indexFold(b.choices.Areas, areaName)
		switch {
		case area < 0:
			faults.Add(row.Line, at[zipArea],
				"%s has no base rates; use one of the rate book's areas", figure.Quoted(areaName))
		case r.to < r.from:
			faults.Add(row.Line, at[zipTo],
				"the first ZIP code prefix in this range is higher than the last; swap the two "+
					"prefixes")
		case slices.ContainsFunc(b.zips, r.overlaps):
			faults.Add(row.Line, at[zipFrom],
				"this range overlaps an earlier range; put each ZIP code prefix in only one row")
		default:
			r.area = b.choices.Areas[area]
			b.zips = append(b.zips, r)
		}
	}
	slices.SortFunc(b.zips, func(x, y zipRange) int { return x.from - y.from })
	return faults.Err(source, header)
}

func readZIPPrefix(row intake.Row, column int, faults *intake.Faults) int {
	prefix, err := figure.Count(row.Cell(column), 999)
	if err != nil {
		faults.Add(row.Line, column, "enter the first three digits of a ZIP code")
	}
	return prefix
}
