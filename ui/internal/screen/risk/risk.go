// Package risk is the screen of the open study.
package risk

import (
	"fmt"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/ui/internal/screen/files"
	tea "github.com/charmbracelet/bubbletea"
)

// The riskScreen is the open study, with its results following each key.
type riskScreen struct {
	host      screen.Host
	desk      *desk.Desk
	study     *desk.Study
	clerk     files.Clerk
	editor    form.Form
	pane      pane.Pane
	onResults bool
	// The chart of ending capital is for one model under one programme.
	model, programme int
	// The results take a few milliseconds to draw, so they are kept while they hold.
	drawnFor resultsKey
	drawn    page.Page
}

// New makes the Risk tab.
func New(host screen.Host, d *desk.Desk) screen.Screen {
	s := &riskScreen{host: host, desk: d, study: d.Study, clerk: files.NewClerk(host, d)}
	d.Study.OnBegin = func() {
		s.editor = form.Form{}
		host.Show(s)
	}
	return s
}

func (s *riskScreen) Name() string             { return "Risk" }
func (s *riskScreen) Document() *desk.Document { return &s.study.Document }
func (s *riskScreen) Form() *form.Form         { return &s.editor }
func (s *riskScreen) Refresh()                 { s.study.Refresh() }

func (s *riskScreen) Actions() [][]keys.Action {
	filing := s.clerk.Actions(s.Document(), s.study.Follow, s.browse, s.study.LoadSample)
	filing[0] = keys.Relabel(keys.New, "New study of the quote", filing[0].Run)
	return [][]keys.Action{
		filing,
		{keys.Do(keys.Print, func() { s.print(".txt") }), keys.Do(keys.PDF, func() { s.print(".pdf") })},
		{
			keys.Relabel(keys.Census, "Import a claim list", s.importClaims),
			keys.Do(keys.OwnClaims, s.useOwnClaims),
			keys.Do(keys.AddTreaty, func() { s.add("", "reinsurance", "quota_share", "50%") }),
			keys.Do(keys.AddClaimant, func() { s.add("known", "claimant", "distribution", "pert") }),
			keys.Do(keys.AddModel, func() { s.add("", "model", "distribution", "lognormal") }),
			keys.Relabel(keys.Clear, "Remove this one", s.remove),
			keys.Do(keys.Simulate, s.simulate),
			keys.Do(keys.Explain, s.explain),
			keys.Relabel(keys.Flip, "Flip to the charts and back", func() { s.onResults = !s.onResults }),
		},
	}
}

func (s *riskScreen) layOut() *studyForm {
	models := s.study.ModelNames()
	programmes := s.study.File().Programmes()
	s.model = min(s.model, len(models)-1)
	s.programme = min(s.programme, len(programmes)-1)
	choice := func(label, shown string, at *int, count int) form.Row {
		row := form.PickRow(label, fields.LabelWidth-2, shown, func(by int) { *at = (*at + by + count) % count })
		row.Cells[0].Help = "What the chart of ending capital shows."
		return row
	}
	return newStudyForm(s.study, choice("Chart's model", models[s.model], &s.model, len(models)),
		choice("Chart's treaty", programmes[s.programme].Name, &s.programme, len(programmes)))
}

// add appends a member to a list, with one key to start it off.
func (s *riskScreen) add(section, list, key, value string) {
	if s.study.Empty() || list == "model" && s.study.Root().Get("experience") != nil {
		s.host.Warn("That needs a study with models of its own.")
		return
	}
	added := part{section: section, list: list}
	s.study.Edit(false, func(root *intake.Node) {
		parent := part{section: section}.in(root, true)
		added.index = len(parent.Get(list).Items())
		parent.Append(list).Section(key).Set(value)
	})
	s.onResults = false
	s.editor.Focus(s.layOut().rows, fmt.Sprint(added, key))
}

func (s *riskScreen) remove() {
	f := s.layOut()
	p := f.parts[s.editor.Focused(f.rows).ID]
	if p.list == "" && p.section != "trend" {
		s.host.Warn("Go to a treaty, a known claimant, a model, a year or the trend first.")
		return
	}
	s.study.Edit(false, func(root *intake.Node) {
		parent := part{section: p.section}.in(root, true)
		if p.list == "" {
			root.Remove(parent)
		} else {
			parent.Get(p.list).Remove(p.in(root, false))
		}
	})
}

// explain describes the focused field, above the glossary of the terms that it may use.
func (s *riskScreen) explain() {
	var p page.Page
	if help := s.editor.Focused(s.layOut().rows).Help; help != "" {
		p.Say(page.Body, "%s", help)
		p.Gap()
	}
	p.Say(page.Heading, "Glossary")
	s.host.Open(dialog.Read("About this field", append(p, explain.Glossary()...)))
}

func (s *riskScreen) focusProblem() {
	rows := s.layOut().rows
	for _, row := range rows {
		for _, cell := range row.Cells {
			if cell.Problem != "" {
				s.editor.Focus(rows, cell.ID)
				return
			}
		}
	}
}

func (s *riskScreen) Update(msg tea.KeyMsg) {
	if s.onResults && s.host.Width() < screen.WideWindow {
		s.onResults = s.pane.Scroll(msg)
	} else if !s.pane.Turn(msg) {
		s.editor.Update(s.layOut().rows, msg)
	}
}
