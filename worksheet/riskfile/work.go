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

// Worked holds the results of a study that are slow to calculate: its claims,
// and the experience behind them.
type Worked struct {
	Count    dist.Count
	Models   []study.Model
	Claims   []*study.Claims
	Analysis *study.Analysis // nil without experience
	// Notes say how the claim list was read, and Warnings what may mislead.
	Notes, Warnings []string
}

// Work reads and fits the claim list, if there is one, and calculates the
// claims. A relative path to the list starts from folder.
func (s *Study) Work(folder string) (*Worked, error) {
	w := &Worked{}
	model := s.Study
	if s.experience.Years != nil {
		if err := s.fitExperience(folder, &model, w); err != nil {
			return nil, err
		}
	}
	w.Count = model.Count
	w.Models = model.Models
	claims, err := model.Claims()
	if err != nil {
		return nil, err
	}
	w.Claims = claims
	w.Warnings = append(w.Warnings, s.quoteWarnings(w)...)
	return w, nil
}

// fitExperience gives model a count and models that are fitted to the study's
// experience. It puts the analysis, with its notes and warnings, in w.
func (s *Study) fitExperience(folder string, model *study.Study, w *Worked) error {
	experience, notes, err := s.loadExperience(folder)
	if err != nil {
		return err
	}
	analysis, err := model.Learn(experience)
	if err != nil {
		return fmt.Errorf("%s: %w", cmp.Or(s.listPath, "experience"), err)
	}
	w.Analysis = analysis
	w.Notes = notes
	w.Warnings = experienceWarnings(experience, analysis)
	limit := cmp.Or(s.Limit, math.Inf(1))
	if warning := analysis.Fits.LayerWarning(s.Deductible, limit); warning != "" {
		w.Warnings = append(w.Warnings, warning)
	}
	return nil
}

func experienceWarnings(e study.Experience, a *study.Analysis) []string {
	// A year without claims is suspect if it was expected to have more than this many.
	const fewClaims = 3
	all := slices.Clone(a.Fits.Warnings)
	if e.FindThreshold && a.Threshold > 0 {
		all = append(all, "The list seems to start at a reporting threshold, so only claims "+
			"above "+figure.Fixed(a.Threshold,
			0)+" after trend are used. Enter a threshold to change that amount.")
	}
	for _, year := range a.Years {
		expected := year.Exposure * a.Overall.Frequency
		if year.Claims == 0 && expected > fewClaims {
			warning := fmt.Sprintf("The year %d has covered lives but no claims, which lowers "+
				"the estimated claim frequency. If the claim list does not cover that year, "+
				"remove the year from the study.", year.Year)
			all = append(all, warning)
		}
	}
	return all
}

// loadExperience gives the study's experience with the claims of its claim list
// added, and notes on how the list was read. The study itself is not changed.
func (s *Study) loadExperience(folder string) (study.Experience, []string, error) {
	e := s.experience
	if s.listPath == "" {
		return e, []string{"The claims are listed in the study file."}, nil
	}
	path := filepath.FromSlash(s.listPath)
	if !filepath.IsAbs(path) {
		path = filepath.Join(folder, path)
	}
	data, err := intake.ReadFile(path, intake.MaxTable)
	if err != nil {
		return e, nil, err
	}
	const withYears = true
	list, _, err := PreviewClaims(path, data, s.answers, withYears)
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
			return e, nil, fmt.Errorf("%s has a claim in %d, a year that is not in the study; "+
				"add that year with its exposure (covered lives), or remove the claim", path, year)
		}
		e.Years[at].Claims = append(e.Years[at].Claims, list.Amounts[i])
	}
	return e, list.Notes, nil
}
