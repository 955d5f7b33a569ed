package quote

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/screen/files"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/census"
)

// A censusImport holds the files of a census, from when the user picks them until they
// fill the grid.
type censusImport struct {
	*workspace
	start ratebook.Month
	files [][]census.Layout
	// parts are the sheets that are counted.
	parts   []*census.Layout
	counted *census.Census
	err     error
	// extras start as what the quote asks for, and the user may change them.
	extras census.Extras
}

func (s *workspace) importCensus() {
	start, ok := s.needStart("each employee's age is calculated as of the first day of coverage")
	if !ok {
		return
	}
	c := &censusImport{workspace: s, start: start}
	c.extras = census.ExtrasFor(s.quote.Sheet(), s.desk.Book())
	c.addFile("Import a census")
}

func (c *censusImport) addFile(title string) {
	c.clerk.Browse(dialog.Files{Title: title, Endings: files.TableEndings, Pick: func(path string) {
		doing := "Reading " + filepath.Base(path)
		c.host.Await(doing, func(context.Context, func(float64)) desk.Finish {
			var layouts []census.Layout
			data, err := intake.ReadFile(path, intake.MaxTable)
			if err == nil {
				layouts, _, err = census.Open(filepath.Base(path), data)
			}
			if err != nil {
				return func() { c.failed(err) }
			}
			return func() { c.chooseSheets(layouts) }
		})
	}})
}

func (c *censusImport) failed(err error) {
	if c.files == nil {
		c.host.Open(dialog.Failure("Not imported", err))
		return
	}
	goOn := dialog.Answer("Continue without it", c.review)
	c.host.Open(dialog.Ask("Not added", page.Sentence(err.Error()), goOn))
}

// take adds a file to the census, and counts the given sheets of it.
func (c *censusImport) take(file []census.Layout, parts ...*census.Layout) {
	c.files = append(c.files, file)
	c.parts = append(c.parts, parts...)
	c.recount(c.askNext)
}

// chooseSheets asks which sheets of a file hold the census, unless that is clear.
func (c *censusImport) chooseSheets(layouts []census.Layout) {
	if parts := census.Parts(layouts); parts != nil {
		c.take(layouts, parts...)
		return
	}
	var sheets []dialog.Item
	var likely []*census.Layout
	for i := range layouts {
		layout := &layouts[i]
		sheets = append(sheets, dialog.Item{
			Label: layout.Table.Sheet,
			Note:  figure.Plural(layout.Table.Lines(), "line"),
			Run:   func() { c.take(layouts, layout) },
		})
		if layout.IsLikely() {
			likely = append(likely, layout)
		}
	}
	if len(likely) > 1 {
		sheets = append(sheets, dialog.Answer(fmt.Sprintf("The first %d together", len(likely)),
			func() { c.take(layouts, likely...) }))
	}
	const question = "Which sheet holds the census? You can add more sheets in the next step."
	c.host.Open(dialog.Ask("Import a census", question, sheets...))
}

func (c *censusImport) read() { c.counted, c.err = census.Read(c.parts, c.start) }

// recount counts the census in the background, because a large one is slow.
func (c *censusImport) recount(then func()) {
	parts := slices.Clone(c.parts)
	c.host.Await("Counting", func(context.Context, func(float64)) desk.Finish {
		counted, err := census.Read(parts, c.start)
		return func() {
			c.counted = counted
			c.err = err
			then()
		}
	})
}

// askNext asks about each rule that the import is unsure of, and then shows the review.
func (c *censusImport) askNext() {
	at := -1
	if c.err == nil {
		at = slices.IndexFunc(c.counted.Rules, func(rule census.Rule) bool { return rule.Unsure })
	}
	if at < 0 {
		c.review()
		return
	}
	rule := c.counted.Rules[at]
	answer := func(label string, leaveOut bool) dialog.Item {
		return dialog.Answer(label, func() {
			c.decide(rule, leaveOut)
			c.recount(c.askNext)
		})
	}
	answers := []dialog.Item{answer("Yes: count them", false), answer("No: leave them out", true)}
	if rule.LeavesOut {
		slices.Reverse(answers)
	}
	where := fmt.Sprintf("%s of %s (%s)",
		figure.Plural(len(rule.Lines), "row"), partName(rule.Layout), intake.Lines(rule.Lines))
	question := fmt.Sprintf(
		"On %s, %s.\nAre these people enrolled in the medical plan as employees?",
		where, rule.Reason)
	c.host.Open(dialog.Ask("Who counts?", question, answers...))
}

func (c *censusImport) decide(rule census.Rule, leaveOut bool) {
	_ = rule.Layout.Decide(rule.Name, leaveOut) // cannot fail: the rule came from this layout
}

func partName(layout *census.Layout) string {
	return cmp.Or(layout.Table.Sheet, layout.Table.File)
}

func (c *censusImport) review() { c.host.Open(&censusReview{censusImport: c}) }

func (c *censusImport) fill() {
	c.worksheet.focus(worksheet.DependentUnits)
	c.imported = c.counted
	c.countedFor = c.start
	var extras census.Extras
	c.quote.Edit(newUndoStep, func(sheet *worksheet.Sheet) {
		c.counted.Fill(sheet, c.start)
		extras = c.counted.FillExtras(sheet, c.desk.Book(), c.extras)
	})
	filled := figure.Plural(c.counted.Employees, "employee")
	if extras.Tiers {
		filled += ", and their tiers"
	}
	if extras.Area {
		_, placed := c.counted.Areas(c.desk.Book())
		filled += fmt.Sprintf(", and the area from %s of them", figure.Whole(placed))
	}
	c.host.Say("The age/sex grid now has %s. Press %s to undo.", filled, keys.Undo.Help().Key)
}

// takeCensusTiers sets the number of tiers together with the last census's enrollment,
// if those tiers need it. It tells whether it did.
func (s *workspace) takeCensusTiers(text string, again bool) bool {
	book := s.desk.Book()
	sheet := s.quote.Sheet()
	sheet.Change(book, worksheet.Tiers, text)
	if s.imported == nil || !s.imported.Completes(sheet.Price(book, s.desk.Now()).Terms) {
		return false
	}
	s.imported.FillEnrollment(sheet, book)
	s.quote.Edit(again, func(old *worksheet.Sheet) { *old = *sheet })
	s.host.Say("The enrollment by tier was filled in from the census.")
	return true
}
