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

// A Band is a row of the age/sex grid, from 0 for under 30 to 9 for 70 and over.
type Band int

// Bands is the number of age bands.
const Bands = 10

var bandNames = []string{
	"<30", "30-34", "35-39", "40-44", "45-49", "50-54", "55-59", "60-64", "65-69", "70+",
}

// BandOf gives the band for an age last birthday.
func BandOf(age int) Band { return Band(min(max((age-25)/5, 0), Bands-1)) }

// The ways to write an age band, after intake.Fold has removed spaces and punctuation.
const (
	youngestBand = `(?:under|lessthan|below)30` +
		`|(?:0|1[4-9]|2[01]|upto|to)29` +
		`|29(?:and|or)?(?:under|less|younger)`
	oldestBand = `70(?:and|or)?(?:over|up|older|above|plus|99)|over(?:69|70)`
	middleBand = `([3-6][05])(?:to)?([3-6][49])`
)

// bandSpellings captures the youngest band, the oldest band, or another band's first and last age.
var bandSpellings = regexp.MustCompile(
	`^(?:ages?)?(?:(` + youngestBand + `)|(` + oldestBand + `)|` + middleBand + `)(?:years|yrs)?$`)

// ParseBand reads an age band: <30, Under 30, 30-34, 70+, 70 & over.
func ParseBand(text string) (Band, error) {
	if i := slices.Index(bandNames, strings.ReplaceAll(text, " ", "")); i >= 0 {
		return Band(i), nil
	}
	if match := bandSpellings.FindStringSubmatch(intake.Fold(text)); match != nil {
		isYoungest := match[1] != ""
		isOldest := match[2] != ""
		from, _ := strconv.Atoi(match[3])
		to, _ := strconv.Atoi(match[4])
		switch {
		case isYoungest:
			return 0, nil
		case isOldest:
			return Bands - 1, nil
		case to == from+4:
			return BandOf(from), nil
		}
	}
	return 0, fmt.Errorf(
		"%s is not an age band; use <30, a five-year band from 30-34 through 65-69, or 70+",
		figure.Quoted(text))
}

func (b Band) String() string {
	if b >= Bands {
		return b.ages().String()
	}
	return nameOf(int(b)+1, bandNames)
}
