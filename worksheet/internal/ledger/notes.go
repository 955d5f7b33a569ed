package ledger

import (
	"fmt"
	"slices"
	"strings"
)

// shortList joins some labels, and counts those that there is no room for.
func shortList(labels []string) string {
	const most = 8
	if len(labels) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(labels[:most], ", "), len(labels)-most)
	}
	return strings.Join(labels, ", ")
}

// noteLeftOut names the columns that were left out, by their reason, and states the units.
func (r *Reading) noteLeftOut() {
	var whys []string
	for _, c := range r.Table.Columns {
		if c.Role == LeftOut && c.Why != "" && !slices.Contains(whys, c.Why) {
			whys = append(whys, c.Why)
		}
	}
	for _, why := range whys {
		labels := r.Table.labels(func(c Column) bool { return c.Role == LeftOut && c.Why == why })
		r.note("Left out as %s: %s.", why, shortList(labels))
	}
	if r.Table.Units != Dollars {
		r.note("The amounts are read as %s of dollars.", r.Table.Units)
	}
}

// noteBenefits says so if the claims are only medical, or only drugs.
func (r *Reading) noteBenefits(counted meaning) {
	switch counted & benefit {
	case medical:
		r.note("Only medical claims were found. Check whether the drug claims are in another report.")
	case drugs:
		r.warn("Only drug claims were found. Check whether the medical claims are in another report.")
	}
}
