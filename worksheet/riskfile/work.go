package riskfile

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"example.com/stoploss/engine/dist"
	"example.com/stoploss/engine/study"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// Worked is the slow part of a study: its claims, and the experience behind them.
type Worked struct {
	Count    dist.Count
	Models   []study.Model
	Claims   []*study.Claims
	Analysis *study.Analysis // nil without experience
	// Notes say how the claim list was read, and Warnings what may mislead.
	Notes, Warnings []string
}

// Work reads and fits the claim list, if there is one, and works out the
// claims. The list's path is taken from folder.
func (s *Study) Work(folder string) (*Worked, error) {
	w := &Worked{}
	model := s.Study
	var err error
	if s.experience.Years != nil {
		var experience study.Experience
		experience, w.Notes, err = s.gather(folder)
		if err != nil {
			return nil, err
		}
		w.Analysis, err = model.Learn(experience)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", cmp.Or(s.list, "experience"), err)
		}
		w.Warnings = warnings(experience, w.Analysis)
		if warning := w.Analysis.Fits.LayerWarning(s.Deductible, cmp.Or(s.Limit, math.Inf(1))); warning != "" {
			w.Warnings = append(w.Warnings, warning)
		}
	}
	w.Count = model.Count
	w.Models = model.Models
	w.Claims, err = model.Claims()
	if err != nil {
		return nil, err
	}
	w.Warnings = append(w.Warnings, s.againstQuote(w)...)
	return w, nil
}

func warnings(e study.Experience, a *study.Analysis) []string {
	all := slices.Clone(a.Fits.Warnings)
	if e.FindThreshold && a.Threshold > 0 {
		all = append(all, "The list seems to start at a reporting threshold, so only trended claims above "+figure.Fixed(a.Threshold, 0)+" are used. Give a threshold to change that.")
	}
	for _, year := range a.Years {
		if year.Claims == 0 && year.Exposure*a.Overall.Frequency > 3 {
			all = append(all, fmt.Sprintf("%d has lives but no claims, which lowers the frequency. Remove it if its claims are not in the list.", year.Year))
		}
	}
	return all
}

func (s *Study) gather(folder string) (study.Experience, []string, error) {
	e := s.experience
	path := filepath.FromSlash(s.list)
	if s.list == "" {
		return e, []string{"The claims are listed in the study."}, nil
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	data, err := intake.ReadFile(path, intake.MaxTable)
	if err != nil {
		return e, nil, err
	}
	list, err := ReadClaims(path, data, s.picks, true)
	if err != nil {
		return e, nil, err
	}
	e.Years = slices.Clone(e.Years)
	for i := range e.Years {
		e.Years[i].Claims = slices.Clone(e.Years[i].Claims)
	}
	for i, year := range list.Years {
		at := year - e.Years[0].Year
		if at < 0 || at >= len(e.Years) {
			return e, nil, fmt.Errorf("%s has a claim in %d; add that year to the study with its exposure, or take the claim out", path, year)
		}
		e.Years[at].Claims = append(e.Years[at].Claims, list.Amounts[i])
	}
	return e, list.Notes, nil
}
