package ratebook

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// A Limit is the range within which a quote's key can be issued without approval.
// Min and Max are as the book's owner wrote them. One of them may be blank.
type Limit struct {
	Key, Min, Max string
}

// Limits lists the book's limits. The slice is the book's own: do not change it.
func (b *Book) Limits() []Limit { return b.limits }

// readLimits flattens nested sections into keys with dots.
func readLimits(r *intake.Reader, prefix string) (limits []Limit) {
	for _, item := range r.Node().Items() {
		if item.Text != "" || len(item.Items()) == 0 {
			r.Failf(item.Key, `enter a min, a max or both, like { min = "12%%" }`)
			continue
		}
		section := r.Section(item.Key)
		isNested := slices.ContainsFunc(item.Items(), func(n *intake.Node) bool {
			return n.Text == ""
		})
		if isNested {
			limits = append(limits, readLimits(section, prefix+item.Key+".")...)
		} else {
			limits = append(limits,
				Limit{prefix + item.Key, section.Text("min"), section.Text("max")})
		}
	}
	return limits
}

// sampleLimits ends a generated book.toml that has no limits.
const sampleLimits = `
# To set what sales staff may issue without approval, remove the # from these lines.
# [limits]
# premium_expenses = { min = "12%" }
# commission = { max = "15%" }
# underwriting = { min = 0.9, max = 1.5 }
# employees = { min = 25 }
# contract_premium = { min = 20000 }
# percent_of_manual = { min = "75%" }
# "aggregate.attachment" = { min = "120%" }
# "aggregate.uncertainty" = { min = "2%" }
# "aggregate.gross_premium" = { min = 5000 }
# "aggregate.percent_of_book" = { min = "90%" }
`

// A Promise is what a contract guarantees about its renewal.
type Promise struct {
	NoNewLaser bool
	// RateCap is the most that the specific rates can rise: 0.5 for 50%. Zero is no cap.
	RateCap float64
}

// A statedPromise is a [[promise]] in book.toml.
type statedPromise struct {
	factor, choice string
	Promise
}

func (b *Book) readPromises(sections []*intake.Reader) {
	for _, section := range sections {
		p := statedPromise{factor: section.Text("factor"), choice: section.Text("choice")}
		p.NoNewLaser = readSwitch(section, "no_new_laser")
		p.RateCap = section.NumberOr("rate_cap", 0, intake.Range{High: 5, Percent: true})
		if !slices.ContainsFunc(b.factors, func(f Factor) bool { return f.Name == p.factor }) {
			section.Failf("factor", "enter the name of one of the rate book's [[factor]] sections")
		}
		b.promises = append(b.promises, p)
	}
}

var namedCap = regexp.MustCompile(`(?i)(\d+) ?% (?:rate )?cap|cap (?:of |at )?(\d+) ?%`)

// PromiseOf gives what a choice in a factor promises. If no [[promise]] is for that choice, its
// name decides, as in "no new laser, 50% rate cap".
func (b *Book) PromiseOf(f Factor, choice FactorChoice) Promise {
	for _, p := range b.promises {
		if p.isFor(f, choice) {
			return p.Promise
		}
	}
	promise := Promise{NoNewLaser: strings.Contains(intake.Fold(choice.Name), "nonewlaser")}
	if match := namedCap.FindStringSubmatch(choice.Name); match != nil {
		percent, _ := strconv.Atoi(match[1] + match[2])
		promise.RateCap = float64(percent) / 100
	}
	return promise
}

func (p statedPromise) isFor(f Factor, choice FactorChoice) bool {
	return p.factor == f.Name && strings.EqualFold(p.choice, choice.Name)
}

// strayPromises finds a promise for a choice that the book lacks, which would never be kept.
func (b *Book) strayPromises() (warnings []string) {
	for _, p := range b.promises {
		hasChoice := func(f Factor) bool {
			return slices.ContainsFunc(f.Choices, func(c FactorChoice) bool {
				return p.isFor(f, c)
			})
		}
		if !slices.ContainsFunc(b.factors, hasChoice) {
			warnings = append(warnings, fmt.Sprintf(
				"%s: a [[promise]] names the choice %q, but the factor %s has no such choice; "+
					"correct the choice's name",
				settingsFile, p.choice, p.factor))
		}
	}
	return warnings
}
