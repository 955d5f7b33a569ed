package ledger

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// This file carries out the user's answers.

// answerFor finds the last answer that names a column. It marks each such answer as used.
func (a Answers) answerFor(c Column, used map[int]bool) (role Role, found bool) {
	for i, answer := range a.Roles {
		text := answer.Column
		folded := cmp.Or(intake.Fold(text), text)
		isExact := text == c.Key || text == c.Label()
		isByName := folded == intake.Fold(c.Name) || folded == intake.Fold(c.Header)
		isNamed := isExact || isByName || strings.EqualFold(text, c.Place)
		if isNamed {
			used[i] = true
			role = answer.Role
			found = true
		}
	}
	return role, found
}

// apply gives the series the roles that the user has chosen.
func (a Answers) apply(all []*series, used map[int]bool) {
	for _, x := range all {
		if role, found := a.answerFor(x.Column, used); found {
			x.take(role, whyAnswer)
			x.answered = true
			if role != LeftOut {
				x.headcount = role == Employees
			}
		}
	}
}

func (a Answers) isOnly(role Role) bool {
	return slices.ContainsFunc(a.Roles, func(answer Answer) bool {
		return answer.Only && answer.Role == role
	})
}

// leaveOutTheRest carries out the answers that name the only columns with a role.
func (a Answers) leaveOutTheRest(all []*series) {
	for _, x := range all {
		role := Claims
		if x.headcount {
			role = Employees
		}
		isCandidate := x.Role == role || x.Role == ClaimsToDate || x.Role == NotUnderstood
		if isCandidate && a.isOnly(role) {
			x.take(LeftOut, whyAnswer)
		}
	}
}

// checkAnswers refuses an answer that names no column, since its user would think it was used.
func (r *Reading) checkAnswers(used map[int]bool) error {
	for i, answer := range r.answers.Roles {
		if !slices.Contains(r.Table.Roles, answer.Role) {
			return fmt.Errorf("%s: %q is not a role that a column can have in this report; use %s",
				r.file, answer.Role, intake.OneOf(roleNames(r.Table.Roles)))
		}
		if !used[i] {
			return r.askFor(answer.Role, "which column "+figure.Quoted(answer.Column)+" is")
		}
	}
	return nil
}

func roleNames(roles []Role) (names []string) {
	for _, role := range roles {
		names = append(names, string(role))
	}
	return names
}
