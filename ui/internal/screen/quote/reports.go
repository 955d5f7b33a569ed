package quote

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/ui/internal/screen/imports"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/claimreport"
)

// A reportImport holds an administrator's claims reports, from when the user picks them
// until they are on the quote.
type reportImport struct {
	*workspace
	monthly  claimreport.File
	options  claimreport.Options
	accepted []string // the warnings about the monthly report
}

const importReportsTitle = "Import claims reports"

func (s *workspace) importReports() {
	if !worksheet.Experience.Offered(s.desk.Book()) {
		s.host.Warn("This rate book cannot use a group's own claims in the rate.")
		return
	}
	start, ok := s.needStart("the claims are grouped into years that begin in that month")
	if !ok {
		return
	}
	options := claimreport.Options{Start: start, Deductible: s.quote.Quoted().Terms.Deductible}
	r := &reportImport{workspace: s, options: options}
	r.pick("Import the monthly claims report", r.reviewMonthly)
}

func (r *reportImport) pick(title string, then func(claimreport.File)) {
	r.clerk.Browse(dialog.Files{Title: title, Endings: files.TableEndings, Pick: func(path string) {
		doing := "Reading " + filepath.Base(path)
		r.host.Await(doing, func(context.Context, func(float64)) desk.Finish {
			data, err := intake.ReadFile(path, intake.MaxTable)
			if err != nil {
				return func() { r.host.Open(dialog.Failure("Not imported", err)) }
			}
			return func() { then(claimreport.File{Name: filepath.Base(path), Data: data}) }
		})
	}})
}

func (r *reportImport) reviewMonthly(file claimreport.File) {
	r.monthly = file
	before := r.options
	imports.Open(r.host, r.desk, imports.Report{
		Title:     "Monthly claims report: " + file.Name,
		Bytes:     len(file.Data),
		AskPeriod: "In which year or month does the report start? For example, 2025-07.",
		Read: func(answers claimreport.Answers) imports.Outcome {
			options := before
			options.Monthly = answers
			return r.outcome(nil, options, r.askForLarge)
		},
	})
}

// outcome reads the reports. If the user accepts them, it keeps the options and calls then.
func (r *reportImport) outcome(
	large *claimreport.File, options claimreport.Options, then func(*claimreport.Experience),
) imports.Outcome {
	e, table, err := claimreport.Preview(r.monthly, large, options)
	if err != nil {
		return imports.Outcome{Table: table, Err: err}
	}
	isSeen := func(warning string) bool { return slices.Contains(r.accepted, warning) }
	outcome := imports.Outcome{Table: table, Result: report.Periods(e), Notes: e.Notes}
	if unseen := slices.DeleteFunc(slices.Clone(e.Warnings), isSeen); len(unseen) > 0 {
		outcome.Warnings = unseen
	}
	outcome.Accept = func() {
		r.options = options
		r.accepted = e.Warnings
		then(e)
	}
	return outcome
}

func (r *reportImport) askForLarge(monthly *claimreport.Experience) {
	question := "The report's months were grouped into " + figure.Plural(len(monthly.Periods),
		"period") +
		". To use past claims in the specific rate, you also need the large claimant report."
	pickList := func() { r.pick("Import the large claimant report", r.askForThreshold) }
	r.host.Open(dialog.Ask(importReportsTitle, question,
		dialog.Answer("Choose the file", pickList),
		dialog.Answer("I do not have one", func() { r.addPeriods(monthly) })))
}

func (r *reportImport) askForThreshold(file claimreport.File) {
	r.host.Open(dialog.Prompt(importReportsTitle,
		"Above what amount does the report list a claimant? For example, 50k. Enter 0 to use the "+
			"smallest amount in the report.", "0",
		func(text string) (string, func(), error) {
			above, err := figure.Amount(text)
			if err == nil && above.IsNegative() {
				err = errors.New("enter 0 or more")
			}
			return "", func() {
				r.options.LargeAbove = above
				r.reviewLarge(file)
			}, err
		}))
}

func (r *reportImport) reviewLarge(file claimreport.File) {
	before := r.options
	imports.Open(r.host, r.desk, imports.Report{
		Title:     "Large claimants: " + file.Name,
		Bytes:     len(file.Data),
		AskPeriod: "Which period does the report cover? For example, 2025-26.",
		Read: func(answers claimreport.Answers) imports.Outcome {
			options := before
			options.Large = answers
			return r.outcome(&file, options, r.addPeriods)
		},
	})
}

func (r *reportImport) addPeriods(e *claimreport.Experience) {
	var dropped int
	r.quote.Edit(newUndoStep, func(sheet *worksheet.Sheet) {
		dropped = sheet.AddPeriods(e.Periods)
	})
	r.host.Show(r.experience)
	added := "Added " + figure.Plural(len(e.Periods), "period")
	if dropped > 0 {
		added += fmt.Sprintf(", and dropped %d. A quote keeps only the five newest periods. If "+
			"two periods overlap, the longer period is kept", dropped)
	}
	r.host.Say("%s. Press %s to undo.", added, keys.Undo.Help().Key)
}
