package risk

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/worksheet/riskfile"
)

func (s *riskScreen) browse() {
	s.clerk.Browse(dialog.Files{Title: "Open a study", Endings: []string{".toml"}, Pick: s.clerk.Open,
		Recent: s.desk.Settings().Recent, Describe: describe})
}

func describe(path string) (label, note string) {
	data, _ := intake.ReadFile(path, intake.MaxDocument)
	root, err := intake.ParseDocument(path, data)
	if err != nil || !riskfile.IsStudy(root) {
		return "", ""
	}
	return cmp.Or(root.Value("name"), "No name") + " (" + filepath.Base(path) + ")",
		root.Value("lives") + " lives at " + root.Value("rate")
}

// needResult tells whether there are results, and says so if there are not.
func (s *riskScreen) needResult() bool {
	if s.study.Result() == nil {
		s.host.Warn("The study has no results yet.")
	}
	return s.study.Result() != nil
}

func (s *riskScreen) print(ending string) {
	if s.needResult() {
		s.clerk.Print(s.study.Result().Title(), s.study.FileName("-risk"+ending), s.study.Result().Page())
	}
}

func (s *riskScreen) simulate() {
	const years = 100_000
	if !s.needResult() {
		return
	}
	result := s.study.Result()
	s.host.Await("Simulating 100,000 years of each model",
		func(ctx context.Context, progress func(float64)) desk.Finish {
			all := float64(years * len(result.Models))
			simulated, err := result.Simulated(ctx, years, 1, func(done int) { progress(float64(done) / all) })
			if err != nil {
				return func() { s.host.Open(dialog.Failure("Not simulated", err)) }
			}
			return func() {
				s.study.KeepSimulation(simulated)
				s.host.Open(dialog.Read("Simulation", simulated.Simulation()[1:]))
			}
		})
}

func (s *riskScreen) importClaims() {
	if s.study.Empty() {
		s.host.Warn("Start a study first: finish the worksheet, or load the sample.")
		return
	}
	s.clerk.Browse(dialog.Files{Title: "Import a claim list (year, amount)", Endings: files.TableEndings,
		Pick: func(path string) { s.readClaims(path, riskfile.Picks{}) }})
}

func (s *riskScreen) readClaims(path string, picks riskfile.Picks) {
	s.host.Await("Reading "+filepath.Base(path), func(context.Context, func(float64)) desk.Finish {
		var list *riskfile.ClaimList
		data, err := intake.ReadFile(path, intake.MaxTable)
		if err == nil {
			list, err = riskfile.ReadClaims(filepath.Base(path), data, picks, true)
		}
		if doubt, ok := errors.AsType[*riskfile.Doubt](err); ok {
			var choices []dialog.Item
			for _, choice := range doubt.Choices {
				choices = append(choices, dialog.Answer(choice,
					func() { s.readClaims(path, picks.With(doubt, choice)) }))
			}
			return func() {
				s.host.Open(dialog.Ask("Import a claim list", "Which is the claims' "+doubt.Kind+"?", choices...))
			}
		}
		if err != nil {
			return func() { s.host.Open(dialog.Failure("Not imported", err)) }
		}
		return func() {
			s.study.Edit(false, func(root *intake.Node) { riskfile.UseClaimList(root, path, list, picks) })
			s.focusProblem()
			s.host.Say("%s Now give each year's lives and trend.", strings.Join(list.Notes, " "))
		}
	})
}

func (s *riskScreen) useOwnClaims() {
	q := s.desk.Quote.Priced()
	if s.study.Empty() || !q.Priced() || !riskfile.HasClaimants(q) {
		s.host.Warn("That needs a finished quote with large claimants on its Experience screen.")
		return
	}
	s.study.Edit(false, func(root *intake.Node) { riskfile.UseClaimants(root, q) })
	s.host.Say("The claims now come from the quote's large claimants. %s undoes it.", keys.Undo.Help().Key)
}
