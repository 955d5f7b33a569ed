package learn

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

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

// A practice is a brief being worked: into a worksheet, or line by line by hand.
type practice struct {
	tab     *learnScreen
	byHand  bool
	brief   *course.Brief
	sheet   worksheet.Sheet
	answers []string
	pane    pane.Pane
	onBrief bool
}

func practiceID(byHand bool) string {
	if byHand {
		return "by-hand-"
	}
	return "worksheet-"
}

// startPractice goes back to the brief in hand, or asks for one.
func (s *learnScreen) startPractice(byHand int) {
	if p := s.practices[byHand]; p != nil {
		s.open(p)
	} else {
		s.chooseBrief(byHand)
	}
}

func (s *learnScreen) chooseBrief(byHand int) {
	next := 1
	for slices.Contains(s.answered, practiceID(byHand == 1)+strconv.Itoa(next)) {
		next++
	}
	s.host.Open(dialog.Prompt("Practice", "Which brief? Everyone gets the same one for the same number.",
		strconv.Itoa(next),
		func(text string) (string, func(), error) {
			number, err := figure.Count(text, course.MostBriefs)
			if err != nil {
				return "", nil, err
			}
			brief, err := course.NewBrief(number)
			if err != nil {
				return "", nil, err
			}
			return brief.Fact(worksheet.Client), func() {
				s.practices[byHand] = &practice{tab: s, byHand: byHand == 1, brief: brief,
					answers: make([]string, len(explain.Lines())), onBrief: true}
				s.open(s.practices[byHand])
			}, nil
		}))
}

func (p *practice) actions() []keys.Action {
	name := fmt.Sprintf("brief-%d", p.brief.Number)
	return []keys.Action{
		keys.Do(keys.Mark, p.mark), keys.Do(keys.Explain, p.explain),
		keys.Relabel(keys.Flip, "Flip to the brief and back", func() { p.onBrief = !p.onBrief }),
		keys.Relabel(keys.New, "Another brief", func() { p.tab.chooseBrief(slices.Index(p.tab.practices[:], p)) }),
		keys.Relabel(keys.Answer, "Show the answer key",
			func() { p.tab.host.Open(dialog.Read("Answer key", p.brief.Key())) }),
		keys.Relabel(keys.Print, "Print the brief",
			func() { p.tab.clerk.Print(p.brief.Title(), name+".txt", p.brief.Printed()) }),
		keys.Relabel(keys.PDF, "Print the answer key",
			func() { p.tab.clerk.Print(p.brief.Title(), name+"-key.txt", p.brief.Key()) }),
	}
}

// explain works on the sample, so as not to give the brief's answer away.
func (p *practice) explain() {
	sheet, err := sample.Worksheet(p.brief.Book)
	if err != nil {
		p.tab.host.Open(dialog.Failure("Explain", err))
		return
	}
	subject := explain.Subject{Book: p.brief.Book, Sheet: sheet, Today: p.tab.desk.Now()}
	p.tab.host.Open(fields.Explain(subject, p.tab.editor.Focused(p.rows()).ID, ", on the sample quote"))
}

func (p *practice) fields() fields.Set {
	return fields.Set{Book: p.brief.Book, Quote: p.sheet.Price(p.brief.Book, p.tab.desk.Now()), Text: p.sheet.Text,
		Put: func(f worksheet.Field, text string, _ bool) { p.sheet.Set(f, text) }}
}

func (p *practice) rows() (rows []form.Row) {
	if !p.byHand {
		return p.fields().WorksheetRows()
	}
	for i, line := range explain.Lines() {
		rows = append(rows, form.Row{Label: line.Label, LabelWidth: 27,
			Cells: []form.Cell{{ID: string(line.Line), Text: p.answers[i], Shown: p.answers[i],
				Set: func(text string, _ bool) { p.answers[i] = intake.Clean(text) }}}})
	}
	return rows
}

func (p *practice) mark() {
	verdict := p.brief.MarkByHand(p.answers)
	if !p.byHand {
		verdict = p.brief.MarkWorksheet(p.fields().Quote)
	}
	p.onBrief = false
	p.tab.editor.Focus(p.rows(), verdict.At)
	if verdict.Done {
		p.tab.record(practiceID(p.byHand) + strconv.Itoa(p.brief.Number))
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
	foot := screen.Footer{Figures: p.brief.Title(), Hints: []keys.Hint{keys.Tip("enter", "next"),
		keys.HintFor(keys.Mark, "mark"), keys.HintFor(keys.Flip, "brief"),
		keys.HintFor(keys.Explain, "explain"), keys.HintFor(keys.Contents, "contents"), keys.HintFor(keys.New,
			"another"), keys.HintFor(keys.Answer, "answers"), keys.HintFor(keys.Print, "print")}}
	content := p.brief.Page()
	focused := editor.Focused(rows).ID
	left, right := screen.SideBySide(body, p.onBrief)
	if p.byHand {
		content = slices.Concat(content, page.Page{{}}, p.brief.Extract())
		foot.Help = "Work the employee's column with a calculator. You can mark it at any point."
		top, rest := left.Across(len(rows))
		if editor.Draw(top, rows, 0); right.Width == 0 { // the book's rows for this line, where the brief is out of sight
			pane.Show(rest, slices.DeleteFunc(p.brief.Extract(), func(l page.Line) bool { return l.Tag != focused }))
		}
	} else {
		field := fields.Focused(editor, rows)
		set := p.fields()
		foot.Help = cmp.Or(p.brief.Fact(field), "The brief says nothing of this; leave it.")
		foot.Detail = set.ChoiceStrip(field, body.Width-2)
		set.DrawWorksheet(left, editor)
	}
	if left.Width == 0 {
		foot.Help = "Read the brief, then press enter to work it."
		foot.Detail = ""
		focused = ""
	}
	p.pane.Draw(right.Sub(0, 0, page.Width+3, right.Height), content, []string{focused}, nil)
	return foot
}
