package quote

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/claimreport"
)

// A reportImport holds an administrator's claims reports, from when the user picks them
// until they are on the quote.
type reportImport struct {
	*workspace
	monthly claimreport.File
	large   *claimreport.File
	options claimreport.Options
}

const importReportsTitle = "Import claims reports"

func (s *workspace) importReports() {
	if !worksheet.Experience.Offered(s.desk.Book()) {
		s.host.Warn("This rate book cannot rate a group on its own claims.")
		return
	}
	start, ok := s.needStart("the periods are cut at its anniversaries")
	if !ok {
		return
	}
	r := &reportImport{workspace: s, options: claimreport.Options{Start: start}}
	r.pick("Import the monthly claims report", func(file claimreport.File) {
		r.monthly = file
		r.read(r.askForLarge)
	})
}

func (r *reportImport) pick(title string, then func(claimreport.File)) {
	r.clerk.Browse(dialog.Files{Title: title, Endings: files.TableEndings, Pick: func(path string) {
		doing := "Reading " + filepath.Base(path)
		r.host.Await(doing, func(context.Context, func(float64)) desk.Finish {
			data, err := intake.ReadFile(path, intake.MaxTable)
			if err != nil {
				return r.showFailure(err)
			}
			return func() { then(claimreport.File{Name: filepath.Base(path), Data: data}) }
		})
	}})
}

// showFailure ends background work with a dialog that gives the error.
func (r *reportImport) showFailure(err error) desk.Finish {
	return func() { r.host.Open(dialog.Failure("Not imported", err)) }
}

// read reads the reports in the background, and passes the experience to then.
// If the reports can be read in more than one way, it first asks the user which is right.
func (r *reportImport) read(then func(*claimreport.Experience)) {
	monthly := r.monthly
	large := r.large
	options := r.options
	r.host.Await("Reading the reports", func(context.Context, func(float64)) desk.Finish {
		experience, err := claimreport.Read(monthly, large, options)
		if doubt, ok := errors.AsType[*claimreport.Doubt](err); ok && len(doubt.Choices) > 0 {
			return func() { r.askAboutDoubt(doubt, then) }
		}
		if err != nil {
			return r.showFailure(err)
		}
		return func() { then(experience) }
	})
}

// askAboutDoubt offers the doubt's choices, and reads the reports again with the answer.
// The answer replaces any earlier one to the same kind of doubt.
func (r *reportImport) askAboutDoubt(doubt *claimreport.Doubt, then func(*claimreport.Experience)) {
	var choices []dialog.Item
	for _, choice := range doubt.Choices {
		choices = append(choices, dialog.Answer(choice, func() {
			r.options.Picks = slices.DeleteFunc(slices.Clone(r.options.Picks),
				func(p claimreport.Pick) bool { return p.Kind == doubt.Kind })
			answer := claimreport.Pick{Kind: doubt.Kind, Choice: choice}
			r.options.Picks = append(r.options.Picks, answer)
			r.read(then)
		}))
	}
	question, _, _ := strings.Cut(doubt.Error(), ";")
	r.host.Open(dialog.Ask(importReportsTitle, question+". Which is it?", choices...))
}

func (r *reportImport) askForLarge(monthly *claimreport.Experience) {
	question := "The months make " + figure.Plural(len(monthly.Periods), "period") + ". " +
		"The specific rate needs the list of large claimants too."
	pickList := func() { r.pick("Import the large claimants", r.askForThreshold) }
	r.host.Open(dialog.Ask(importReportsTitle, question,
		dialog.Answer("Pick the list", pickList),
		dialog.Answer("There is none", func() { r.review(monthly) })))
}

func (r *reportImport) askForThreshold(file claimreport.File) {
	r.large = &file
	r.host.Open(dialog.Prompt(importReportsTitle,
		"What is its reporting threshold? 0 takes its smallest claimant.", "0",
		func(text string) (string, func(), error) {
			above, err := figure.Amount(text)
			if err == nil && above.IsNegative() {
				err = errors.New("give 0 or more")
			}
			return "", func() {
				r.options.LargeAbove = above
				r.read(r.review)
			}, err
		}))
}

func (r *reportImport) review(e *claimreport.Experience) {
	accept := func() { r.addPeriods(e) }
	content := report.ClaimReports(e)
	r.host.Open(dialog.Confirm(importReportsTitle, content, "put on the quote", accept))
}

func (r *reportImport) addPeriods(e *claimreport.Experience) {
	var dropped int
	r.quote.Edit(newUndoStep, func(sheet *worksheet.Sheet) {
		dropped = sheet.AddPeriods(e.Periods)
	})
	r.host.Show(r.experience)
	added := "Added " + figure.Plural(len(e.Periods), "period")
	if dropped > 0 {
		added += fmt.Sprintf(", and %d gave way: "+
			"of two with the same months the fuller is kept, and the newest five in all", dropped)
	}
	r.host.Say("%s. %s undoes it.", added, keys.Undo.Help().Key)
}
