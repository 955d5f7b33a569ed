package claimreport

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/claimlist"
	"example.com/stoploss/worksheet/internal/columns"
	"gonum.org/v1/gonum/floats"
)

// Which of a report's series are the employees, and which are the claims.

var tierName = regexp.MustCompile(`\b(single|individual|eo|only|es|esp|ec|ech|ef|fam|family|families|(two|2) (party|person)|(ee|e|emp|employee|subscriber|sub) (\+|&|and|plus|with|w)? ?(sp|spouse|s|ch|c|child|children|dep|dependents?|1|2|one|two))\b`)

// plain is a header in lower case, a space between its words.
func plain(name string) string {
	return strings.Join(columns.Words(strings.ReplaceAll(name, "EEs", "employees")), " ")
}

func isTier(name string) bool { return tierName.MatchString(plain(name)) }

var (
	familyTier = regexp.MustCompile(`\b(ef|fam|family|families)\b`)
	singleTier = regexp.MustCompile(`\b(single|individual|eo|only)\b`)
	middleTier = regexp.MustCompile(`\b(sp|spouse|ch|child|children)\b`)
	rateWord   = regexp.MustCompile(`\b(rate|rates)\b`)
)

func (s *series) says(words *regexp.Regexp) bool {
	return words.MatchString(plain(s.name))
}

func (s *series) meaning() columns.Meaning {
	return claimlist.Words().Read(strings.ReplaceAll(s.name, "EEs", "employees"))
}

// values takes what is no number for 0. It is reported if the series is used.
func (r *report) values(s *series) []float64 {
	values := make([]float64, len(s.cells))
	for i, cell := range s.cells {
		amount, _ := claimlist.Dollars(r.table, cell.text)
		values[i] = amount.InexactFloat64()
	}
	return values
}

func (r *report) sum(all []*series) []float64 {
	sum := make([]float64, len(r.months))
	for _, s := range all {
		floats.Add(sum, r.values(s))
	}
	return sum
}

// addsUp tells whether one series is the sum of others, each of which may be rounded.
func (r *report) addsUp(total *series, parts []*series, within float64) bool {
	return len(parts) > 0 && floats.Distance(r.values(total), r.sum(parts), math.Inf(1)) <= within
}

func having(all []*series, test func(*series) bool) []*series {
	return slices.DeleteFunc(slices.Clone(all), func(s *series) bool { return !test(s) })
}

func without(all []*series, gone ...*series) []*series {
	return having(all, func(s *series) bool { return !slices.Contains(gone, s) })
}

// totalAmong finds the one series that adds up the others.
func (r *report) totalAmong(all []*series, within float64) []*series {
	return having(all, func(s *series) bool { return len(all) > 2 && r.addsUp(s, without(all, s), within) })
}

func (r *report) withFigures() []*series {
	return having(r.series, func(s *series) bool {
		return floats.Norm(r.values(s), 1) > 0 || slices.ContainsFunc(s.cells, isUnsaved)
	})
}

func isUnsaved(e entry) bool { return e.text == intake.Unsaved }

const dollarWords = claimlist.Paid | claimlist.Incurred | claimlist.Amount | claimlist.Claim

// findEmployees gives the series that add up to the enrolled employees, or none if it cannot tell.
func (r *report) findEmployees() []*series {
	const never = dollarWords | claimlist.NotPaid | claimlist.Net | claimlist.Running | claimlist.Drugs | claimlist.Year | claimlist.Beside
	counts := having(r.withFigures(), func(s *series) bool {
		return !s.meaning().Has(never) && !s.says(rateWord) &&
			!slices.ContainsFunc(s.cells, func(e entry) bool { return strings.Contains(e.text, "$") })
	})
	tiers := having(counts, func(s *series) bool {
		return isTier(s.name) &&
			!strings.Contains(intake.Fold(s.name), "member")
	})
	employees := having(without(counts, tiers...),
		func(s *series) bool { return s.meaning().Has(claimlist.Employee) && !s.meaning().Has(claimlist.Member) })
	if slices.ContainsFunc(tiers, func(s *series) bool { return s.says(familyTier) }) {
		// Beside a family tier, Spouse and Child are tiers too, and so is a bare Employee.
		tiers = append(tiers, having(without(counts, tiers...), func(s *series) bool { return s.says(middleTier) })...)
	}
	if len(tiers) > 0 && !slices.ContainsFunc(tiers, func(s *series) bool { return s.says(singleTier) }) {
		single := having(employees, func(s *series) bool {
			return !s.meaning().Has(claimlist.Total) && (len(employees) == 1 ||
				!slices.Contains(r.totalAmong(append(slices.Clone(tiers), employees...), 0), s))
		})
		tiers, employees = append(single, tiers...), without(employees, single...)
	}
	switch total := r.totalAmong(employees, 0); {
	case len(employees) == 1:
		return employees
	case len(total) == 1:
		return total
	case len(employees) > 1:
		return nil
	case len(tiers) > 1:
		return tiers
	}
	enrolled := having(counts, func(s *series) bool {
		return s.meaning().Has(claimlist.Enrollment) && !s.meaning().Has(claimlist.Member) && !isTier(s.name)
	})
	if len(enrolled) != 1 {
		return nil
	}
	return enrolled
}

// findPaid gives the series that add up to the gross claims, or none if it cannot tell.
func (r *report) findPaid(employees []*series) []*series {
	const parts = claimlist.Medical | claimlist.Drugs | claimlist.OtherPart
	const never = claimlist.NotPaid | claimlist.Net | claimlist.Running | claimlist.Count | claimlist.ID | claimlist.Enrollment | claimlist.Member | claimlist.Claimant
	enrolled := floats.Sum(r.sum(employees))
	figures := having(without(r.withFigures(), employees...), func(s *series) bool {
		// No plan's claims are so few dollars a head. Those are counts.
		return floats.Norm(r.values(s), 1) > 12*enrolled || s.meaning().Has(claimlist.NotPaid|claimlist.Paid) ||
			slices.ContainsFunc(s.cells, isUnsaved)
	})
	possible := having(figures, func(s *series) bool {
		return s.meaning().Has(dollarWords|parts|claimlist.Total) && (!s.meaning().Has(never) || s.forDependents()) &&
			!r.isRunning(s, figures) &&
			!strings.Contains(intake.Fold(s.name), "large")
	})
	if paid := having(possible, func(s *series) bool { return !s.meaning().Has(claimlist.Incurred) }); len(paid) > 0 {
		possible = paid
	}
	pieces := having(possible, func(s *series) bool {
		return s.meaning().Has(parts) && !s.meaning().HasAll(claimlist.Medical|claimlist.Drugs)
	})
	if dependents := having(possible, (*series).forDependents); len(dependents) > 0 {
		employees := having(possible, func(s *series) bool { return s.meaning().Has(claimlist.Employee) })
		pieces = append(employees, dependents...)
		if len(employees) != len(dependents) {
			return nil
		}
	}
	wholes := without(possible, pieces...)
	// Medical may be there both whole and in its parts.
	if medical := having(pieces, func(s *series) bool { return !s.meaning().Has(claimlist.Drugs) }); len(r.totalAmong(medical, 2)) == 1 {
		pieces = without(pieces, without(medical, r.totalAmong(medical, 2)...)...)
	}
	others := having(figures, func(s *series) bool { return s.meaning().Has(claimlist.NotPaid) })
	wholes = having(wholes, func(s *series) bool {
		return !r.isMixed(s, pieces, others) && !r.isMixed(s, without(wholes, s), others) || r.addsUp(s, pieces, 2)
	})
	if len(wholes) > 1 {
		if matching := having(wholes, func(s *series) bool {
			return r.addsUp(s, pieces, 2) ||
				r.addsUp(s, without(possible, s), 2)
		}); len(matching) > 0 {
			return matching[:1]
		}
		wholes = having(wholes, func(s *series) bool {
			return s.meaning().Has(claimlist.Total) && s.meaning().Has(claimlist.Paid|claimlist.Claim)
		})
		if len(wholes) != 1 {
			return nil
		}
	}
	switch {
	case len(wholes) == 0:
		return pieces
	case !wholes[0].meaning().Has(claimlist.Total) && !r.addsUp(wholes[0], pieces, 2) &&
		!slices.ContainsFunc(pieces, func(s *series) bool { return s.meaning().Has(claimlist.Medical) }) &&
		len(pieces) > 0:
		return nil // "Claims" beside "Rx" may or may not hold the drugs
	}
	return wholes
}

// forDependents tells the dependents' part of the claims.
func (s *series) forDependents() bool {
	return strings.Contains(plain(s.name), "dependent") && s.meaning().Has(dollarWords) &&
		!s.meaning().Has(claimlist.NotPaid|claimlist.Net|claimlist.Running|claimlist.Count)
}

// isRunning tells a series that each month adds another's figure to its last.
func (r *report) isRunning(s *series, others []*series) bool {
	values := r.values(s)
	return len(values) > 2 && !s.meaning().Has(claimlist.Medical|claimlist.Drugs) &&
		slices.ContainsFunc(without(others, s), func(other *series) bool {
			fits := 0
			monthly := r.values(other)
			for i := 1; i < len(values); i++ {
				earlier := i - 1
				later := i
				if r.months[i].month < r.months[i-1].month {
					earlier = i
					later = i - 1
				}
				if monthly[later] != 0 && math.Abs(values[later]-values[earlier]-monthly[later]) <= 2 {
					fits++
				}
			}
			return 2*fits > len(values)
		})
}

// isMixed tells a total that is the claims with fees put in or reimbursements taken out.
func (r *report) isMixed(total *series, claims, others []*series) bool {
	const mostTried = 7
	if len(claims) == 0 || r.addsUp(total, claims, 2) {
		return false
	}
	var explains func(gap []float64, rest []*series) bool
	explains = func(gap []float64, rest []*series) bool {
		if floats.Norm(gap, math.Inf(1)) <= 3 || len(rest) == 0 {
			return floats.Norm(gap, math.Inf(1)) <= 3
		}
		return slices.ContainsFunc([]float64{0, 1, -1}, func(sign float64) bool {
			return explains(floats.AddScaledTo(make([]float64, len(gap)), gap, sign, r.values(rest[0])), rest[1:])
		})
	}
	gap := r.values(total)
	floats.Sub(gap, r.sum(claims))
	// Of two wholes, the one that names claims is the gross.
	saysClaims := total.meaning().Has(claimlist.Paid|claimlist.Claim) &&
		!claims[0].meaning().Has(claimlist.Paid|claimlist.Claim|claimlist.Medical|claimlist.Drugs)
	return !saysClaims && explains(gap, others[:min(len(others), mostTried)])
}
