package census

import (
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// Outside these an employee's age is taken for a slip.
const (
	youngest = 14
	oldest   = 110
)

// A household is an employee and what is known of their dependents.
type household struct {
	row                 intake.Row
	cover               cover
	spouses, dependents int
}

// A dependent is a row that waits for its employee to be found.
type dependent struct {
	row     intake.Row
	kin     kin
	follows *household
}

func (r *reader) readPeople(rows []intake.Row) {
	r.census.StatesUnits = r.has(Tier) || r.has(Relationship) || r.has(Spouse) || r.has(Children)
	tier, relationship := remember(parseTier), remember(parseRelationship)
	var households []*household
	var dependents []dependent
	var last *household
	statuses := r.findStatuses()
	for _, row := range rows {
		if _, sexed := parseSex(r.cell(row, Sex)); !sexed && (isTotal(row) || isRemark(row)) {
			r.passedOver = append(r.passedOver, row.Line)
			continue
		}
		kin, ok := employee, true
		if r.has(Relationship) {
			kin, ok = relationship(r.cell(row, Relationship))
		}
		if r.skips(row) {
			if kin == employee { // or the dependents below would go to the employee above
				last = nil
			}
			continue
		}
		cover, _ := tier(r.cell(row, Tier))
		switch out := cover == waived || notCovered(statuses, row); {
		case !ok:
			r.unknown(row, Relationship, "a relationship", "use employee, spouse or child")
		case kin == employee:
			if last = (&household{row: row, cover: waived}); !out {
				last.cover = r.readCover(row, tier)
			}
			households = append(households, last)
		case out:
			r.census.Waivers++
		default:
			dependents = append(dependents, dependent{row, kin, last})
		}
	}
	for _, s := range statuses {
		if s.lines != nil {
			r.note("Counted with the waivers, as column %s says they are not covered: %s.", intake.ColumnName(r.Header, s.column), intake.Lines(s.lines))
		}
	}
	r.attach(dependents, households)
	dates := r.settleDates(rows)
	for _, h := range households {
		r.count(h, dates)
	}
}

func (r *reader) readCover(row intake.Row, tier func(string) (cover, bool)) cover {
	// With a row for each person, the rows say who has dependents.
	if text := r.cell(row, Tier); r.has(Tier) && (text != "" || !r.has(Relationship)) {
		cover, ok := tier(text)
		if !ok {
			r.unknown(row, Tier, "a coverage tier", "use EE, ES, EC, family or waived")
		}
		return cover
	}
	cover := alone
	for _, role := range []Role{Spouse, Children} {
		if some, ok := parseAny(r.cell(row, role)); !ok {
			r.unknown(row, role, "an answer", "use Y, N or a count")
		} else if some {
			cover = withDependents
		}
	}
	return cover
}

func (r *reader) id(row intake.Row) string {
	id := strings.ToLower(r.cell(row, ID))
	if trimmed := strings.TrimLeft(id, "0"); trimmed != "" {
		return trimmed
	}
	return id
}

// attach gives each dependent to the employee with the same ID or, where IDs
// are not shared, to the one above.
func (r *reader) attach(dependents []dependent, households []*household) {
	byID := make(map[string]*household, len(households))
	var repeated []int
	for _, h := range households {
		if id := r.id(h.row); byID[id] != nil {
			repeated = append(repeated, h.row.Line)
		} else if id != "" {
			byID[id] = h
		}
	}
	if repeated != nil {
		r.note("An employee's ID comes again on %s. Each row is counted; remove any that is a duplicate.", intake.Lines(repeated))
	}
	shared := false
	for _, d := range dependents {
		shared = shared || byID[r.id(d.row)] != nil
	}
	for _, d := range dependents {
		h := d.follows
		if id := r.id(d.row); shared && id != "" && (h == nil || r.id(h.row) != id) {
			h = byID[id]
		}
		if h == nil {
			r.fail(d.row.Line, Relationship, "this dependent has no employee; give the employee's ID, or put the row under theirs")
			continue
		}
		if h.dependents++; d.kin == spouse {
			h.spouses++
		}
		if !shared && (h.spouses > 1 || h.dependents > 20) {
			r.fail(d.row.Line, Relationship, "the employee on line %d cannot have all these dependents; give each the employee's ID, or put each under their employee", h.row.Line)
		}
	}
}

// settleDates decides day-first or month-first for the column as a whole.
func (r *reader) settleDates(rows []intake.Row) intake.Dates {
	us := intake.Dates{Serials1904: r.Table.Serials1904, LatestYear: r.start.Year()}
	dayFirst := us
	dayFirst.DayFirst = true
	var onlyUS, onlyDayFirst, either []int
	for _, row := range rows {
		if r.skips(row) {
			continue
		}
		a, fitsUS := us.Day(r.cell(row, Birth))
		b, fitsDayFirst := dayFirst.Day(r.cell(row, Birth))
		switch {
		case fitsUS && !fitsDayFirst:
			onlyUS = append(onlyUS, row.Line)
		case fitsDayFirst && !fitsUS:
			onlyDayFirst = append(onlyDayFirst, row.Line)
		case fitsUS && !a.Equal(b):
			either = append(either, row.Line)
		}
	}
	switch {
	case onlyUS != nil && onlyDayFirst != nil:
		r.fail(onlyDayFirst[0], Birth, "the day comes first on %s but the month on %s; write them all one way", intake.Lines(onlyDayFirst), intake.Lines(onlyUS))
	case onlyDayFirst != nil:
		r.note("Dates are read day first, as line %d must be.", onlyDayFirst[0])
		return dayFirst
	case onlyUS == nil && either != nil:
		r.note("The dates fit either order, and are read in US order: month, day, year.")
	}
	return us
}

func (r *reader) count(h *household, dates intake.Dates) {
	c := r.census
	if h.cover == waived {
		c.Waivers += 1 + h.dependents
		return
	}
	c.Employees++
	c.Dependents += h.dependents
	if h.cover == withDependents || h.dependents > 0 {
		c.DependentUnits++
	}
	sex := 0
	if female, ok := parseSex(r.cell(h.row, Sex)); !ok {
		r.unknown(h.row, Sex, "a sex", "use M or F")
	} else if female {
		sex = 1
	}
	if r.has(Birth) && (r.cell(h.row, Birth) != "" || r.cell(h.row, Age) == "") {
		c.born[sex] = append(c.born[sex], r.readBirth(h.row, dates))
	} else {
		c.banded[sex][r.readAge(h.row)]++
	}
}

func (r *reader) readBirth(row intake.Row, dates intake.Dates) time.Time {
	text := r.cell(row, Birth)
	birth, ok := dates.Day(text)
	if age := ageOn(r.start, birth); ok && (age < youngest || age > oldest) {
		r.fail(row.Line, Birth, "%s would make this employee %d years old; check the date", figure.Quoted(text), age)
	} else if dates.DayFirst = !dates.DayFirst; !ok {
		if _, inOtherOrder := dates.Day(text); !inOtherOrder { // else settleDates has said so
			r.unknown(row, Birth, "a date of birth", "write it like 7/15/1986")
		}
	}
	return birth
}

func (r *reader) readAge(row intake.Row) ratebook.Band {
	text := r.cell(row, Age)
	if age, err := figure.Ratio(text); err == nil && age.InexactFloat64() >= youngest && age.InexactFloat64() <= oldest {
		return ratebook.BandOf(int(age.IntPart()))
	}
	band, err := ratebook.ParseBand(text)
	if err != nil {
		r.unknown(row, Age, "an employee's age", "give the years, from 14 to 110")
	}
	return band
}
