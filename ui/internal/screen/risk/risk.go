// Package risk is the screen of the open study.
package risk

import (
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/files"
	tea "github.com/charmbracelet/bubbletea"
)

// The riskScreen edits the open study, and updates its results after each key.
type riskScreen struct {
	host      screen.Host
	desk      *desk.Desk
	study     *desk.Study
	clerk     files.Clerk
	editor    form.Form
	pane      pane.Cursor
	onResults bool // the keys go to the results, which a narrow window shows alone
	// The chart of ending capital is for one model under one reinsurance program.
	model, program int
	// The results take a few milliseconds to draw, so they are kept until they change.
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
	const newFile = 0 // the clerk lists New first
	filing[newFile] = keys.Relabel(keys.New, "New study of the quote", filing[newFile].Run)
	return [][]keys.Action{
		filing,
		{keys.Do(keys.Print, s.printText), keys.Do(keys.PDF, s.printPDF)},
		{
			keys.Relabel(keys.Census, "Import a claim list", s.importClaims),
			keys.Do(keys.OwnClaims, s.useOwnClaims),
			keys.Do(keys.AddTreaty, s.addTreaty),
			keys.Do(keys.AddClaimant, s.addClaimant),
			keys.Do(keys.AddModel, s.addModel),
			keys.Relabel(keys.Clear, "Remove this one", s.remove),
			keys.Do(keys.Simulate, s.simulate),
			keys.Do(keys.Explain, s.explain),
			keys.Relabel(keys.Flip, "Show results or form", s.flip),
		},
	}
}

func (s *riskScreen) flip() { s.onResults = !s.onResults }

// layOut builds the form for the study as it is now.
func (s *riskScreen) layOut() *studyForm {
	models := s.study.ModelNames()
	programs := s.study.File().Programmes()
	s.model = min(s.model, len(models)-1)
	s.program = min(s.program, len(programs)-1)
	return newStudyForm(s.study,
		chartChoice("Chart's model", models[s.model], &s.model, len(models)),
		chartChoice("Chart's treaty", programs[s.program].Name, &s.program, len(programs)))
}

// chartChoice is a row that steps an index through count choices, wrapping around.
func chartChoice(label, shown string, index *int, count int) form.Row {
	step := func(by int) { *index = (*index + by + count) % count }
	row := form.PickRow(label, labelWidth, shown, step)
	row.Cells[0].Help = "Choose the model and the reinsurance treaty that the chart shows."
	return row
}

// newUndoStep tells Study.Edit that a change does not continue the one before.
const newUndoStep = false

// edit changes the study, as one step for undo.
func (s *riskScreen) edit(change func(root *intake.Node)) { s.study.Edit(newUndoStep, change) }

func (s *riskScreen) addTreaty()   { s.add(treatyList, "quota_share", "50%") }
func (s *riskScreen) addClaimant() { s.add(claimantList, "distribution", "pert") }
func (s *riskScreen) addModel()    { s.add(modelList, "distribution", "lognormal") }

// add appends a member to a list, sets its first key, and moves the focus there.
func (s *riskScreen) add(list part, key, value string) {
	if s.study.Empty() {
		s.host.Warn("Open a study first.")
		return
	}
	if list == modelList && fromExperience(s.study) {
		s.host.Warn("You cannot add a model of claim sizes, because this study fits its models " +
			"to an imported list of past claims.")
		return
	}
	added := list
	s.edit(func(root *intake.Node) {
		section := list.ensureSection(root)
		added.index = len(section.Get(list.list).Items())
		section.Append(list.list).Section(key).Set(value)
	})
	s.onResults = false
	s.editor.Focus(s.layOut().rows, added.cellID(key))
}

// remove deletes the list member, or the trend, that has the focus.
func (s *riskScreen) remove() {
	f := s.layOut()
	p := f.parts[s.editor.Focused(f.rows).ID]
	if p.list == "" && p.section != "trend" {
		s.host.Warn("First move to the item that you want to remove: a treaty, known claimant, " +
			"model, year or trend.")
		return
	}
	s.edit(func(root *intake.Node) {
		section := p.ensureSection(root)
		if p.list == "" {
			root.Remove(section)
		} else {
			section.Get(p.list).Remove(p.find(root))
		}
	})
}

// explain describes the marked result, or else the focused field and the main results.
func (s *riskScreen) explain() {
	if s.onResults && s.study.Result() != nil {
		s.explainLine(s.pane.Tag)
		return
	}
	p := page.Page{{Text: s.editor.Focused(s.layOut().rows).Help}}
	if result := s.study.Result(); result != nil {
		for _, line := range []report.StudyLine{
			{Kind: report.StudyPremium},
			{Kind: report.StudyClaims, Row: report.MeanRow},
			{Kind: report.StudyChances, Of: s.program},
		} {
			title, steps, _ := explain.StudyLine(result, line.Tag())
			p.Add(page.Line{}, page.Header(title))
			p.Add(steps...)
		}
	}
	s.host.Open(dialog.Read("About this field", p))
}

func (s *riskScreen) explainLine(tag string) {
	if result := s.study.Result(); result != nil {
		if title, p, ok := explain.StudyLine(result, tag); ok {
			s.host.Open(dialog.Read(title, p))
		}
	}
}

// focusProblem moves the focus to the first cell that has a problem.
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
	if s.onResults {
		s.onResults = s.pane.Move(msg, s.drawn, s.explainLine)
	} else if !s.pane.Turn(msg) {
		s.editor.Update(s.layOut().rows, msg)
	}
}
