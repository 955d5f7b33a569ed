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
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/worksheet/riskfile"
)

func (s *riskScreen) browse() {
	s.clerk.Browse(dialog.Files{
		Title:    "Open a study",
		Endings:  []string{".toml"},
		Pick:     s.clerk.Open,
		Recent:   s.desk.Settings().Recent,
		Describe: describeStudy,
	})
}

// describeStudy labels a study file in the file picker. Other files get no label.
func describeStudy(path string) (label, note string) {
	data, _ := intake.ReadFile(path, intake.MaxDocument)
	root, err := intake.ParseDocument(path, data)
	if err != nil || !riskfile.IsStudy(root) {
		return "", ""
	}
	label = cmp.Or(root.Value("name"), "No name") + " (" + filepath.Base(path) + ")"
	note = root.Value("lives") + " lives at " + root.Value("rate")
	return label, note
}

// resultOrWarn gives the study's results. If there are none, it warns and returns nil.
func (s *riskScreen) resultOrWarn() *report.Study {
	result := s.study.Result()
	if result == nil {
		s.host.Warn("The study has no results yet.")
	}
	return result
}

func (s *riskScreen) printText() { s.print(".txt") }
func (s *riskScreen) printPDF()  { s.print(".pdf") }

func (s *riskScreen) print(ending string) {
	if result := s.resultOrWarn(); result != nil {
		s.clerk.Print(result.Title(), s.study.FileName("-risk"+ending), result.Page())
	}
}

func (s *riskScreen) simulate() {
	const (
		years = 100_000
		seed  = 1
	)
	result := s.resultOrWarn()
	if result == nil {
		return
	}
	work := func(ctx context.Context, progress func(float64)) desk.Finish {
		allYears := float64(years * len(result.Models))
		onProgress := func(done int) { progress(float64(done) / allYears) }
		simulated, err := result.Simulated(ctx, years, seed, onProgress)
		return func() { s.showSimulation(simulated, err) }
	}
	s.host.Await("Simulating 100,000 years of each model", work)
}

func (s *riskScreen) showSimulation(simulated *report.Study, err error) {
	if err != nil {
		s.host.Open(dialog.Failure("Not simulated", err))
		return
	}
	s.study.KeepSimulation(simulated)
	tables := simulated.Simulation()[1:] // without the blank line at the top
	s.host.Open(dialog.Read("Simulation", tables))
}

func (s *riskScreen) importClaims() {
	if s.study.Empty() {
		s.host.Warn("Start a study first: finish the worksheet, or load the sample.")
		return
	}
	s.clerk.Browse(dialog.Files{
		Title:   "Import a claim list (year, amount)",
		Endings: files.TableEndings,
		Pick:    func(path string) { s.readClaims(path, riskfile.Picks{}) },
	})
}

// readClaims imports a claim list in the background. picks are the user's answers
// so far about which sheet and columns to read.
func (s *riskScreen) readClaims(path string, picks riskfile.Picks) {
	s.host.Await("Reading "+filepath.Base(path), func(context.Context, func(float64)) desk.Finish {
		list, err := readClaimList(path, picks)
		return func() { s.finishImport(path, picks, list, err) }
	})
}

func readClaimList(path string, picks riskfile.Picks) (*riskfile.ClaimList, error) {
	const withYears = true
	data, err := intake.ReadFile(path, intake.MaxTable)
	if err != nil {
		return nil, err
	}
	return riskfile.ReadClaims(filepath.Base(path), data, picks, withYears)
}

// finishImport puts a claim list into the study, or deals with the error from reading it.
func (s *riskScreen) finishImport(
	path string, picks riskfile.Picks, list *riskfile.ClaimList, err error,
) {
	if doubt, ok := errors.AsType[*riskfile.Doubt](err); ok {
		s.askWhichToRead(path, picks, doubt)
		return
	}
	if err != nil {
		s.host.Open(dialog.Failure("Not imported", err))
		return
	}
	s.edit(func(root *intake.Node) { riskfile.UseClaimList(root, path, list, picks) })
	s.focusProblem()
	s.host.Say("%s Now give each year's lives and trend.", strings.Join(list.Notes, " "))
}

// askWhichToRead asks which sheet or column was meant, and then reads the file again.
func (s *riskScreen) askWhichToRead(path string, picks riskfile.Picks, doubt *riskfile.Doubt) {
	var choices []dialog.Item
	for _, choice := range doubt.Choices {
		readAgain := func() { s.readClaims(path, picks.With(doubt, choice)) }
		choices = append(choices, dialog.Answer(choice, readAgain))
	}
	question := "Which is the claims' " + doubt.Kind + "?"
	s.host.Open(dialog.Ask("Import a claim list", question, choices...))
}

func (s *riskScreen) useOwnClaims() {
	q := s.desk.Quote.Quoted()
	hasClaimants := q.Priced() && riskfile.HasClaimants(q)
	if s.study.Empty() || !hasClaimants {
		s.host.Warn("That needs a finished quote with large claimants on its Experience screen.")
		return
	}
	s.edit(func(root *intake.Node) { riskfile.UseClaimants(root, q) })
	undoKey := keys.Undo.Help().Key
	s.host.Say("The claims now come from the quote's large claimants. %s undoes it.", undoKey)
}
