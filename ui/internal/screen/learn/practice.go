package learn

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/pane"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/ui/internal/screen"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

// A practiceKind is a way to answer a brief.
type practiceKind int

const (
	onWorksheet practiceKind = iota // fill in the worksheet
	byHand                          // calculate the rate page line by line

	practiceKinds = 2
)

// idPrefix starts the ID of every brief of this kind.
func (k practiceKind) idPrefix() string {
	if k == byHand {
		return "by-hand-"
	}
	return "worksheet-"
}

// id is the name under which a finished brief is remembered, such as "by-hand-3".
func (k practiceKind) id(brief int) string { return k.idPrefix() + strconv.Itoa(brief) }

// A practice is a brief that is being answered.
type practice struct {
	tab     *learnScreen
	kind    practiceKind
	brief   *course.Brief
	sheet   worksheet.Sheet // the answers on the worksheet
	answers []string        // the answers by hand, one for each line
	pane    pane.Pane
	onBrief bool // a narrow window shows the brief in place of the form
}

// startPractice goes back to the brief in progress, or asks for one.
func (s *learnScreen) startPractice(kind practiceKind) {
	if p := s.practices[kind]; p != nil && p.brief.Book == s.practiceBook() {
		s.open(p)
	} else {
		s.chooseBrief(kind)
	}
}

// chooseBrief asks for a brief's number, and offers the first that is not finished.
func (s *learnScreen) chooseBrief(kind practiceKind) {
	next := 1
	for s.progress.IsSettled(kind.id(next)) {
		next++
	}
	try := func(text string) (client string, accept func(), err error) {
		number, err := figure.Count(text, course.MostBriefs)
		if err != nil {
			return "", nil, err
		}
		brief, err := course.NewBrief(s.practiceBook(), number)
		if err != nil {
			return "", nil, err
		}
		return brief.Fact(worksheet.Client), func() { s.openBrief(kind, brief) }, nil
	}
	const question = "A brief is a broker's description of a client. Which brief number do you " +
		"want? The same number always gives the same brief."
	s.host.Open(dialog.Prompt("Practice", question, strconv.Itoa(next), try))
}

func (s *learnScreen) openBrief(kind practiceKind, brief *course.Brief) {
	s.practices[kind] = &practice{
		tab:     s,
		kind:    kind,
		brief:   brief,
		answers: make([]string, len(brief.Lines())),
		onBrief: true,
	}
	s.open(s.practices[kind])
}

func (p *practice) actions() []keys.Action {
	return []keys.Action{
		keys.Do(keys.Mark, p.mark),
		keys.Do(keys.Explain, p.explain),
		keys.Relabel(keys.Flip, "Show the brief or the form", p.flip),
		keys.Relabel(keys.New, "Another brief", p.chooseAnother),
		keys.Relabel(keys.Answer, "Show the answer key", p.showKey),
		keys.Relabel(keys.Print, "Print the brief", p.printBrief),
		keys.Relabel(keys.PDF, "Print the answer key", p.printKey),
	}
}

func (p *practice) flip()          { p.onBrief = !p.onBrief }
func (p *practice) chooseAnother() { p.tab.chooseBrief(p.kind) }
func (p *practice) showKey() {
	p.tab.host.Open(dialog.Read("Answer key", p.revealKey()))
}
func (p *practice) printKey()            { p.print("-key.txt", p.revealKey()) }
func (p *practice) book() *ratebook.Book { return p.brief.Book }

// revealKey records the brief as shown, for both kinds of practice, since one key answers both.
func (p *practice) revealKey() page.Page {
	p.tab.progress.RecordRevealed(byHand.id(p.brief.Number), onWorksheet.id(p.brief.Number))
	return p.brief.Key()
}

func (p *practice) printBrief() {
	if p.kind == byHand {
		p.print(".txt", p.brief.Printed())
	} else {
		p.print("-worksheet.txt", p.brief.PrintedWorksheet())
	}
}

func (p *practice) print(suffix string, content page.Page) {
	name := fmt.Sprintf("brief-%d%s", p.brief.Number, suffix)
	p.tab.clerk.Print(p.brief.Title(), name, content)
}

// explain uses the sample quote, so that it does not give away the brief's answer.
func (p *practice) explain() {
	sheet, err := sample.Worksheet(p.brief.Book)
	if err != nil {
		p.tab.host.Open(dialog.Failure("Explain", err))
		return
	}
	subject := explain.Subject{Book: p.brief.Book, Sheet: sheet, Today: p.tab.desk.Now()}
	focused := p.tab.editor.Focused(p.rows()).ID
	p.tab.host.Open(fields.Explain(subject, focused, ", on the sample quote"))
}

// fields prices the practice worksheet, and gives its fields for editing.
func (p *practice) fields() fields.Set {
	return fields.Set{
		Book:  p.brief.Book,
		Quote: p.sheet.Price(p.brief.Book, p.tab.desk.Now()),
		Text:  p.sheet.Text,
		Put:   func(f worksheet.Field, text string, _ bool) { p.sheet.Set(f, text) },
	}
}

func (p *practice) rows() (rows []form.Row) {
	if p.kind == onWorksheet {
		return p.fields().WorksheetRows()
	}
	for i, line := range p.brief.Lines() {
		answer := form.Cell{
			ID:    string(line.Line),
			Text:  p.answers[i],
			Shown: p.answers[i],
			Set:   func(text string, _ bool) { p.answers[i] = intake.Clean(text) },
		}
		rows = append(rows, form.Row{Label: line.Label, LabelWidth: 27, Cells: []form.Cell{answer}})
	}
	return rows
}

// mark checks the answers, and moves the focus to the one that the verdict is about.
func (p *practice) mark() {
	verdict := p.brief.MarkByHand(p.answers)
	if p.kind == onWorksheet {
		verdict = p.brief.MarkWorksheet(p.fields().Quote)
	}
	p.onBrief = false
	p.tab.editor.Focus(p.rows(), verdict.At)
	if verdict.Done {
		id := p.kind.id(p.brief.Number)
		p.tab.progress.RecordRight(id)
		if p.tab.progress.IsRevealed(id) {
			verdict.Say += " This brief does not count as done, because its answer key was shown."
		}
	}
	if verdict.Right {
		p.tab.host.Say("%s", verdict.Say)
	} else {
		p.tab.host.Warn("%s", verdict.Say)
	}
}

func (p *practice) update(msg tea.KeyMsg) {
	if p.onBrief && p.tab.host.Width() < screen.WideWindow {
		p.onBrief = p.pane.Scroll(msg)
	} else if !p.pane.Turn(msg) {
		p.tab.editor.Update(p.rows(), msg)
	}
}

func (p *practice) draw(body canvas.Area) screen.Footer {
	editor := &p.tab.editor
	rows := p.rows()
	foot := screen.Footer{Figures: p.brief.Title(), Hints: practiceHints()}
	content := p.brief.Page()
	focused := editor.Focused(rows).ID
	left, right := screen.SideBySide(body, p.onBrief)
	if p.kind == byHand {
		content = slices.Concat(content, page.Page{{}}, p.brief.Extract())
		foot.Help = "Calculate each line of the employee rate. You can check your work at any time."
		top, rest := left.Across(len(rows))
		editor.Draw(top, rows, 0)
		if briefHidden := right.Width == 0; briefHidden {
			pane.Show(rest, p.bookRowsFor(focused))
		}
	} else {
		field := fields.Focused(editor, rows)
		set := p.fields()
		foot.Help = cmp.Or(p.brief.Fact(field),
			"The brief does not mention this field, so leave it as it is.")
		foot.Detail = set.ChoiceStrip(field, body.Width-2)
		set.DrawWorksheet(left, editor)
	}
	if formHidden := left.Width == 0; formHidden {
		foot.Help = "Read the brief, and then press Enter to start."
		foot.Detail = ""
		focused = ""
	}
	p.pane.Draw(right.Sub(0, 0, page.Width+3, right.Height), content, []string{focused}, nil)
	return foot
}

// bookRowsFor gives the rate book's rows that one line of the rate page needs.
func (p *practice) bookRowsFor(lineID string) page.Page {
	return slices.DeleteFunc(p.brief.Extract(), func(l page.Line) bool { return l.Tag != lineID })
}

func practiceHints() []keys.Hint {
	return []keys.Hint{
		keys.Tip("enter", "next"),
		keys.HintFor(keys.Mark, "check"),
		keys.HintFor(keys.Flip, "brief"),
		keys.HintFor(keys.Explain, "explain"),
		keys.HintFor(keys.Contents, "contents"),
		keys.HintFor(keys.New, "another"),
		keys.HintFor(keys.Answer, "answers"),
		keys.HintFor(keys.Print, "print"),
	}
}
