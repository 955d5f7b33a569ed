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

// A reportImport is an administrator's reports, from their choosing until they are on the quote.
type reportImport struct {
	*shared
	monthly claimreport.File
	large   *claimreport.File
	options claimreport.Options
}

const importReportsTitle = "Import claims reports"

func (s *shared) importReports() {
	if !worksheet.Experience.Offered(s.desk.Book()) {
		s.host.Warn("This rate book cannot rate a group on its own claims.")
		return
	}
	start, ok := s.needStart("the periods are cut at its anniversaries")
	if !ok {
		return
	}
	r := &reportImport{shared: s, options: claimreport.Options{Start: start}}
	r.pick("Import the monthly claims report", func(file claimreport.File) {
		r.monthly = file
		r.read(r.askForLarge)
	})
}

func (r *reportImport) pick(title string, then func(claimreport.File)) {
	r.clerk.Browse(dialog.Files{Title: title, Endings: files.TableEndings, Pick: func(path string) {
		r.host.Await("Reading "+filepath.Base(path), func(context.Context, func(float64)) desk.Finish {
			data, err := intake.ReadFile(path, intake.MaxTable)
			if err != nil {
				return func() { r.host.Open(dialog.Failure("Not imported", err)) }
			}
			return func() { then(claimreport.File{Name: filepath.Base(path), Data: data}) }
		})
	}})
}

// read asks about any doubt, and then goes on.
func (r *reportImport) read(then func(*claimreport.Experience)) {
	monthly := r.monthly
	large := r.large
	options := r.options
	r.host.Await("Reading the reports", func(context.Context, func(float64)) desk.Finish {
		experience, err := claimreport.Read(monthly, large, options)
		if doubt, ok := errors.AsType[*claimreport.Doubt](err); ok && len(doubt.Choices) > 0 {
			return func() { r.settle(doubt, then) }
		} else if err != nil {
			return func() { r.host.Open(dialog.Failure("Not imported", err)) }
		}
		return func() { then(experience) }
	})
}

func (r *reportImport) settle(doubt *claimreport.Doubt, then func(*claimreport.Experience)) {
	var choices []dialog.Item
	for _, choice := range doubt.Choices {
		choices = append(choices, dialog.Answer(choice, func() {
			r.options.Picks = slices.DeleteFunc(slices.Clone(r.options.Picks),
				func(p claimreport.Pick) bool { return p.Kind == doubt.Kind })
			r.options.Picks = append(r.options.Picks, claimreport.Pick{Kind: doubt.Kind, Choice: choice})
			r.read(then)
		}))
	}
	question, _, _ := strings.Cut(doubt.Error(), ";")
	r.host.Open(dialog.Ask(importReportsTitle, question+". Which is it?", choices...))
}

func (r *reportImport) askForLarge(monthly *claimreport.Experience) {
	r.host.Open(dialog.Ask(importReportsTitle, "The months make "+figure.Plural(len(monthly.Periods), "period")+
		". The specific rate needs the list of large claimants too.",
		dialog.Answer("Pick the list", func() { r.pick("Import the large claimants", r.askForThreshold) }),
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
	r.host.Open(dialog.Confirm(importReportsTitle, report.ClaimReports(e), "put on the quote", func() {
		var dropped int
		r.quote.Edit(false, func(sheet *worksheet.Sheet) { dropped = sheet.AddPeriods(e.Periods) })
		r.host.Show(r.experience)
		added := "Added " + figure.Plural(len(e.Periods), "period")
		if dropped > 0 {
			added += fmt.Sprintf(", and %d gave way: of two with the same months the fuller is kept, and the newest five in all", dropped)
		}
		r.host.Say("%s. %s undoes it.", added, keys.Undo.Help().Key)
	}))
}
