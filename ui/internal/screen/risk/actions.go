package risk

import (
	"cmp"
	"context"
	"path/filepath"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/ui/internal/screen/imports"
	"example.com/stoploss/worksheet/claimreport"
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
		s.host.Warn(
			"There is no study yet. Finish the worksheet, or load the sample study from the menu.")
		return
	}
	s.clerk.Browse(dialog.Files{
		Title:   "Import a claim list (year, amount)",
		Endings: files.TableEndings,
		Pick:    s.readClaims,
	})
}

// readClaims reads a claim list in the background, and then shows how it was read.
func (s *riskScreen) readClaims(path string) {
	s.host.Await("Reading "+filepath.Base(path), func(context.Context, func(float64)) desk.Finish {
		data, err := intake.ReadFile(path, intake.MaxTable)
		if err != nil {
			return func() { s.host.Open(dialog.Failure("Not imported", err)) }
		}
		return func() { s.reviewClaims(path, data) }
	})
}

func (s *riskScreen) reviewClaims(path string, data []byte) {
	imports.Open(s.host, s.desk, imports.Report{
		Title:     "Claim list: " + filepath.Base(path),
		Bytes:     len(data),
		AskPeriod: "Which year does the claim list cover? For example, 2025.",
		Read: func(answers claimreport.Answers) imports.Outcome {
			const withYears = true
			list, table, err := riskfile.PreviewClaims(filepath.Base(path), data, answers,
				withYears)
			if err != nil {
				return imports.Outcome{Table: table, Err: err}
			}
			return imports.Outcome{
				Table: table,
				Result: page.Page{{Text: "The list has " +
					figure.Plural(len(list.Amounts), "claim") + "."}},
				Notes:    list.Notes,
				Warnings: list.Warnings,
				Accept:   func() { s.useClaims(path, list, answers) },
			}
		},
	})
}

func (s *riskScreen) useClaims(path string, list *riskfile.ClaimList, answers claimreport.Answers) {
	s.edit(func(root *intake.Node) {
		riskfile.UseClaimList(root, path, list, riskfile.Picks{})
		riskfile.KeepAnswers(root, answers)
	})
	s.focusProblem()
	s.host.Say(
		"The list has %s. Now enter the number of covered lives and the trend for each year.",
		figure.Plural(len(list.Amounts), "claim"))
}

func (s *riskScreen) useOwnClaims() {
	q := s.desk.Quote.Quoted()
	hasClaimants := q.Priced() && riskfile.HasClaimants(q)
	if s.study.Empty() || !hasClaimants {
		s.host.Warn("First finish the quote, and add large claimants on its Experience screen.")
		return
	}
	s.edit(func(root *intake.Node) { riskfile.UseClaimants(root, q) })
	undoKey := keys.Undo.Help().Key
	s.host.Say("The study now uses the quote's large claimants. Press %s to undo.", undoKey)
}
