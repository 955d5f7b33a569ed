package ratebook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

const zipTable = "zip_codes"

var zipColumns = []string{"from", "to", "area", "state"}

// A zipRange is a run of three-digit prefixes.
type zipRange struct {
	from, to    int
	area, state string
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
		if r.state == state && area != "" && area != r.area {
			return ""
		}
		if r.state == state {
			area = r.area
		}
	}
	return area
}

func isZIPColumn(cell string) bool { return slices.ContainsFunc(zipColumns, sameWord(cell)) }

func (b *Book) readZIPs(source *intake.Table) error {
	header, _ := source.Header(isZIPColumn)
	var faults intake.Faults
	var at [4]int
	for i, name := range zipColumns {
		at[i] = slices.IndexFunc(header.Cells, sameWord(name))
		if at[i] < 0 {
			return source.Errorf(header, header.Line, -1, "there is no column %s; add it to the header", name)
		}
	}
	for row, err := range source.Below(header) {
		if err != nil {
			return err
		}
		prefix := func(column int) int {
			n, err := figure.Count(row.Cell(column), 999)
			if err != nil {
				faults.Add(row.Line, column, "give the first three digits of a ZIP code")
			}
			return n
		}
		r := zipRange{from: prefix(at[0]), to: prefix(at[1]), state: strings.ToUpper(row.Cell(at[3]))}
		area := slices.IndexFunc(b.choices.Areas, func(a string) bool { return strings.EqualFold(a, row.Cell(at[2])) })
		switch {
		case area < 0:
			faults.Add(row.Line, at[2], "%s has no base rates; use one of the book's areas",
				figure.Quoted(row.Cell(at[2])))
		case r.to < r.from:
			faults.Add(row.Line, at[1], "the range runs backward; swap its ends")
		case slices.ContainsFunc(b.zips, func(other zipRange) bool { return r.from <= other.to && other.from <= r.to }):
			faults.Add(row.Line, at[0], "the range overlaps an earlier one; give each prefix one row")
		default:
			r.area = b.choices.Areas[area]
			b.zips = append(b.zips, r)
		}
	}
	slices.SortFunc(b.zips, func(x, y zipRange) int { return x.from - y.from })
	return faults.Err(source, header)
}
