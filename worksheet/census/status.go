package census

import (
	"slices"

	"example.com/stoploss/ratebook/intake"
)

// Brokers often say that someone is not covered in a column of its own, and
// leave the tier as it was.
var (
	statusHeader   = part(`status|plan|medical|health|eligib|election|benefit|waive|declin`)
	enrolledHeader = part(`enrolled|enrolling|participat|covered$|^eligible`)
	waivedHeader   = whole(`(medical|coverage)?(waive[dr]?|declined?)(medical|coverage)?(yn)?`)
	endDateHeader  = whole(`(term|termination|termed|separation|coverageend)date|dateoftermination`)
	notCoveredCode = part(`^(waiv|declin|optout|optedout|nocoverage|notenrolled|terminated|termed|inactive|deceased)|noteligible|ineligible|waitingperiod`)
)

// A status is a column that can say that a row is not covered.
type status struct {
	column     int
	notCovered func(cell string) bool
	lines      []int
}

func (r *reader) findStatuses() (all []*status) {
	dates := intake.Dates{Serials1904: r.Table.Serials1904, LatestYear: r.start.Year() + 10}
	for column, cell := range r.Header.Cells {
		header := intake.Fold(cell)
		s := &status{column: column}
		switch {
		case slices.Contains(r.columns[:], column) || aboutAnother.matches(header):
			continue
		case endDateHeader.matches(header):
			s.notCovered = func(cell string) bool {
				day, ok := dates.Day(cell)
				return ok && day.Before(r.start)
			}
		case waivedHeader.matches(header), enrolledHeader.matches(header), statusHeader.matches(header):
			yesMeansOut, noMeansOut := waivedHeader.matches(header), enrolledHeader.matches(header)
			out := remember(func(cell string) (bool, bool) {
				yes, answered := parseAny(cell)
				return notCoveredCode.matches(intake.Fold(cell)) || answered && cell != "" && (yes && yesMeansOut || !yes && noMeansOut), true
			})
			s.notCovered = func(cell string) bool {
				is, _ := out(cell)
				return is
			}
		default:
			continue
		}
		all = append(all, s)
	}
	return all
}

// notCovered tells whether any status rules a row out, and records the first that does.
func notCovered(statuses []*status, row intake.Row) bool {
	for _, s := range statuses {
		if s.notCovered(row.Cell(s.column)) {
			s.lines = append(s.lines, row.Line)
			return true
		}
	}
	return false
}
