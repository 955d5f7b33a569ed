package census

import (
	"strconv"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

func (r *reader) readGrid(rows []intake.Row) {
	var sums [2]int
	seen := map[string]int{}
	for _, row := range rows {
		label := r.cell(row, Band)
		band, ok := bandWithin(label)
		switch {
		case r.skips(row):
		case !ok && isRemark(row):
			r.passedOver = append(r.passedOver, row.Line)
		case !ok && isTotal(row):
			r.passedOver = append(r.passedOver, row.Line)
			for sex, role := range []Role{Male, Female} {
				if total := r.readCount(row, role); total != sums[sex] && r.cell(row, role) != "" {
					r.fail(row.Line, role, "the total is %d but the rows above add up to %d; correct one or the other", total, sums[sex])
				}
			}
		case !ok:
			r.unknown(row, Band, "one of the worksheet's age bands", "use <30, 30-34 and so on to 70+, or finer ones")
		case seen[label] > 0:
			r.fail(row.Line, Band, "%s is also on line %d; give each age band once", figure.Quoted(label), seen[label])
		default:
			seen[label] = row.Line
			for sex, role := range []Role{Male, Female} {
				count := r.readCount(row, role)
				r.census.banded[sex][band] += count
				sums[sex] += count
			}
		}
	}
	r.census.Employees = sums[0] + sums[1]
}

func (r *reader) readCount(row intake.Row, role Role) int {
	text := r.Table.Figure(r.cell(row, role))
	if text == "" || text == "-" {
		return 0
	}
	count, err := figure.Count(text, 10_000_000)
	if err != nil {
		r.fail(row.Line, role, "%v", err)
	}
	return count
}

var ageRange = part(`^(<|under)?\s*(\d{1,3})\s*(?:(?:-|–|to)\s*(\d{1,3})|(\+|(?:&|and) (?:over|up)))?$`)

// bandWithin also takes ages and ranges finer than the worksheet's, such as 20-24.
func bandWithin(label string) (ratebook.Band, bool) {
	if band, err := ratebook.ParseBand(label); err == nil {
		return band, true
	}
	match := ageRange().FindStringSubmatch(strings.ToLower(label))
	if match == nil {
		return 0, false
	}
	from, _ := strconv.Atoi(match[2])
	to := from
	switch {
	case match[1] != "":
		from, to = 0, from-1
	case match[3] != "":
		to, _ = strconv.Atoi(match[3])
	case match[4] != "":
		to = oldest
	}
	return ratebook.BandOf(from), ratebook.BandOf(from) == ratebook.BandOf(to)
}
