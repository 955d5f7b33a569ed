package ratebook

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// A carrier's age bands may differ from the form's ten. While a table is being read, such a band
// is held in a Band with the value first age x agesBase + last age.

const (
	agesBase      = 1000
	oldest        = 199 // ends a band that has no end
	youngestAdult = 21  // the first band, such as 18-24, may have any start up to this
	weightHeader  = "weight"
)

// An ageSpan includes both of its ends.
type ageSpan struct{ first, last int }

func (s ageSpan) String() string {
	switch {
	case s.last == oldest:
		return fmt.Sprint(s.first, "+")
	case s.first == 0:
		return fmt.Sprint("<", s.last+1)
	}
	return fmt.Sprint(s.first, "-", s.last)
}

func (b Band) ages() ageSpan {
	first := 25 + 5*int(b)
	switch {
	case b >= Bands:
		return ageSpan{int(b / agesBase), int(b % agesBase)}
	case b == 0:
		return ageSpan{0, first + 4}
	case b == Bands-1:
		return ageSpan{first, oldest}
	}
	return ageSpan{first, first + 4}
}

// anyBand captures the age in "under 25", in "24 and under" or in "65+", or else two ages.
var anyBand = regexp.MustCompile(`^(?:ages?)?(?:(?:<|under|lessthan|below)(\d\d)` +
	`|(\d\d)(?:and|or|&)(?:under|less|younger)` +
	`|(\d\d)(?:\+|(?:and|or|&)?(?:over|up|older|above|plus))` +
	`|(\d\d?)(?:-|–|to)(\d{2,3}))(?:years|yrs)?$`)

// parseAnyBand reads one of the form's bands, or another whose edges are multiples of five.
func parseAnyBand(text string) (Band, error) {
	if band, err := ParseBand(text); err == nil {
		return band, nil
	}
	match := anyBand.FindStringSubmatch(strings.ToLower(strings.ReplaceAll(text, " ", "")))
	var ages [6]int
	for i, digits := range match {
		ages[i], _ = strconv.Atoi(digits)
	}
	span := ageSpan{ages[4], ages[5]}
	switch {
	case ages[1] > 0:
		span.last = ages[1] - 1
	case ages[2] > 0:
		span.last = ages[2]
	case ages[3] > 0:
		span = ageSpan{ages[3], oldest}
	}
	if span.last >= 99 {
		span.last = oldest
	}
	startsOnEdge := span.first%5 == 0 || span.first <= youngestAdult
	if !startsOnEdge || span.last%5 != 4 || span.last < max(span.first, Bands) {
		return 0, fmt.Errorf(
			"%s is not a usable age band; each band must start at a multiple of five, like <25, "+
				"25-29, 30-39 or 65+",
			figure.Quoted(text))
	}
	return Band(span.first*agesBase + span.last), nil
}

func (r *tableReader) readWeight(row intake.Row, key Key) {
	column := slices.IndexFunc(r.header.Cells, sameWord(weightHeader))
	if column == noColumn || row.Cell(column) == "" {
		return
	}
	if r.weights == nil {
		r.weights = map[Key]decimal.Decimal{}
	}
	weight, err := figure.Number(r.source.Figure(row.Cell(column)))
	if err != nil || !weight.IsPositive() {
		r.failf(row.Line, column,
			"enter a weight above 0, such as the share of employees in this band")
		weight = one
	}
	r.weights[key] = weight
}

// fitBandsToForm replaces the carrier's bands with the form's. A wide band is used for each of
// the form's bands within it, and narrow ones are averaged.
func (r *tableReader) fitBandsToForm() {
	bands := distinct(r.table, Key.band)
	if len(bands) == 0 || slices.Max(bands) < Bands {
		return
	}
	bands = r.renameTwenties(bands)
	slices.SortFunc(bands, func(x, y Band) int { return x.ages().first - y.ages().first })
	if !r.coversEveryAge(bands) {
		r.badKeys = true
		return
	}
	fitted := map[Key]Row{}
	deductibles := distinct(r.table, Key.deductible)
	for band := range Band(Bands) {
		parts := slices.DeleteFunc(slices.Clone(bands), func(other Band) bool {
			return other.ages().last < band.ages().first || other.ages().first > band.ages().last
		})
		for _, deductible := range deductibles {
			fitted[Key{Deductible: deductible, Band: band}] = r.meanOf(deductible, parts)
		}
		if len(parts) > 1 {
			r.remarkOnMean(band, parts)
		}
	}
	r.rows = fitted
}

// renameTwenties is for a table with the bands <20 and 20-29. The second of those has been read
// as the form's first band.
func (r *tableReader) renameTwenties(bands []Band) []Band {
	const twenties = 20*agesBase + 29
	isTeens := func(b Band) bool { return b.ages().last == 19 }
	if bands[0] != 0 || !slices.ContainsFunc(bands, isTeens) {
		return bands
	}
	for _, deductible := range distinct(r.table, Key.deductible) {
		from := Key{Deductible: deductible}
		to := Key{Deductible: deductible, Band: twenties}
		if row, ok := r.rows[from]; ok {
			r.rows[to] = row
		}
		if weight, ok := r.weights[from]; ok {
			r.weights[to] = weight
		}
	}
	return append(bands[1:], twenties)
}

// coversEveryAge reports a gap or an overlap. The bands must be in order.
func (r *tableReader) coversEveryAge(bands []Band) bool {
	next := min(bands[0].ages().first, youngestAdult)
	for _, band := range bands {
		switch ages := band.ages(); {
		case ages.first < next:
			r.failf(r.header.Line, noColumn,
				"the age band %s overlaps another band; put each age in only one band", band)
			return false
		case ages.first > next:
			r.failf(r.header.Line, noColumn,
				"no age band covers the ages just below %d; add a band for those ages",
				ages.first)
			return false
		}
		next = band.ages().last + 1
	}
	if next <= oldest {
		r.failf(r.header.Line, noColumn, "no age band covers ages %d and over; add the band %[1]d+",
			next)
	}
	return next > oldest
}

// meanOf averages some bands' rows, by their weights if they have any.
func (r *tableReader) meanOf(deductible Amount, bands []Band) Row {
	const places = 6
	var mean Row
	var total decimal.Decimal
	for _, band := range bands {
		key := Key{Deductible: deductible, Band: band}
		row, found := r.rows[key]
		weight, isWeighted := r.weights[key]
		switch {
		case !found:
			r.failf(r.header.Line, noColumn, "the row for %s is missing; add it",
				describe(r.columns, key))
			return row
		case len(bands) == 1:
			return row
		case !isWeighted && r.weights != nil:
			r.failf(row.Line, noColumn,
				"the band %s is averaged with another, so give it a weight too", band)
			return row
		case !isWeighted:
			weight = one
		}
		mean.File = row.File
		mean.Line = row.Line
		mean.Unusual = mean.Unusual || row.Unusual
		for column := range r.values {
			*mean.place(column) = mean.place(column).Add(row.place(column).Mul(weight))
		}
		total = total.Add(weight)
	}
	for column := range r.values {
		*mean.place(column) = mean.place(column).DivRound(total, places)
	}
	return mean
}

func (r *tableReader) remarkOnMean(band Band, parts []Band) {
	var names []string
	for _, part := range parts {
		names = append(names, part.String())
	}
	how := "by their weights"
	if r.weights == nil {
		how = "equally; to weight the bands differently, add a column named weight"
	}
	r.remarks = append(r.remarks,
		fmt.Sprintf("%s: for the worksheet's age band %s, the bands %s are averaged %s",
			r.file, band, strings.Join(names, " and "), how))
}

// HasDependentAgeSex tells whether the dependent rate has age/sex factors of its own.
func (b *Book) HasDependentAgeSex() bool {
	return len(b.tables[AgeSex].values) > len(schemas[AgeSex].values)
}

func (b *Book) remarks() (remarks []string) {
	for _, t := range b.tables {
		remarks = append(remarks, t.remarks...)
	}
	return remarks
}
