package app

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/worksheet"
	tea "github.com/charmbracelet/bubbletea"
)

// A practice is a brief being worked: into a worksheet, or line by line by hand.
type practice struct {
	screen  *learnScreen
	byHand  bool
	brief   *course.Brief
	sheet   worksheet.Sheet
	answers []string
	pane    pane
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
	s.m.dialog = &prompt{s.m, "Practice", "Which brief? Everyone gets the same one for the same number.", form.Offer(strconv.Itoa(next)),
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
				s.practices[byHand] = &practice{screen: s, byHand: byHand == 1, brief: brief, answers: make([]string, len(explain.Lines())), onBrief: true}
				s.open(s.practices[byHand])
			}, nil
		}}
}

func (p *practice) actions() []action {
	m, name := p.screen.m, fmt.Sprintf("brief-%d", p.brief.Number)
	return []action{
		{keyMark, p.mark}, {keyExplain, p.explain},
		relabel(keyFlip, "Flip to the brief and back", func() { p.onBrief = !p.onBrief }),
		relabel(keyNew, "Another brief", func() { p.screen.chooseBrief(slices.Index(p.screen.practices[:], p)) }),
		relabel(keyAnswer, "Show the answer key", func() { m.show("Answer key", func(int) page.Page { return p.brief.Key() }) }),
		relabel(keyPrint, "Print the brief", func() { m.print(p.brief.Title(), name+".txt", p.brief.Printed()) }),
		relabel(keyPDF, "Print the answer key", func() { m.print(p.brief.Title(), name+"-key.txt", p.brief.Key()) }),
	}
}

// explain works on the sample, so as not to give the brief's answer away.
func (p *practice) explain() {
	m := p.screen.m
	if sheet, err := sample.Worksheet(p.brief.Book); err != nil {
		m.fail("Explain", err)
	} else {
		m.explain(explain.Subject{Book: p.brief.Book, Sheet: sheet, Today: m.now()}, p.screen.editor.Focused(p.rows()).ID)
		m.dialog.(*reader).title += ", on the sample quote"
	}
}

func (p *practice) fields() fieldSet {
	return fieldSet{p.brief.Book, p.sheet.Price(p.brief.Book, p.screen.m.now()), p.sheet.Text,
		func(f worksheet.Field, text string, _ bool) { p.sheet.Set(f, text) }}
}

func (p *practice) rows() (rows []form.Row) {
	if !p.byHand {
		return p.fields().worksheetRows(false)
	}
	for i, line := range explain.Lines() {
		rows = append(rows, form.Row{Label: line.Label, LabelWidth: 27, Cells: []form.Cell{{ID: string(line.Line), Text: p.answers[i], Shown: p.answers[i],
			Set: func(text string, _ bool) { p.answers[i] = intake.Clean(text) }}}})
	}
	return rows
}

func (p *practice) mark() {
	verdict := p.brief.MarkByHand(p.answers)
	if !p.byHand {
		verdict = p.brief.MarkWorksheet(p.fields().quote)
	}
	p.onBrief = false
	p.screen.editor.Focus(p.rows(), verdict.At)
	if verdict.Done {
		p.screen.record(practiceID(p.byHand) + strconv.Itoa(p.brief.Number))
	}
	if verdict.Right {
		p.screen.m.say("%s", verdict.Say)
	} else {
		p.screen.m.warn("%s", verdict.Say)
	}
}

func (p *practice) update(msg tea.KeyMsg) {
	if p.onBrief && p.screen.m.width < wideWindow {
		p.onBrief = p.pane.scroll(msg)
	} else if !p.pane.turn(msg) {
		p.screen.editor.Update(p.rows(), msg)
	}
}

func (p *practice) draw(body canvas.Area) footer {
	editor, rows := &p.screen.editor, p.rows()
	foot := footer{figures: p.brief.Title(), hints: []hint{{"enter", "next"}, hintFor(keyMark, "mark"), hintFor(keyFlip, "brief"),
		hintFor(keyExplain, "explain"), hintFor(keyContents, "contents"), hintFor(keyNew, "another"), hintFor(keyAnswer, "answers"), hintFor(keyPrint, "print")}}
	content, focused := p.brief.Page(), editor.Focused(rows).ID
	left, right := sideBySide(body, p.onBrief)
	if p.byHand {
		content = slices.Concat(content, page.Page{{}}, p.brief.Extract())
		foot.help = "Work the employee's column with a calculator. You can mark it at any point."
		top, rest := left.Across(len(rows))
		if editor.Draw(top, rows, 0); right.Width == 0 { // the book's rows for this line, where the brief is out of sight
			new(pane).draw(rest, slices.DeleteFunc(p.brief.Extract(), func(l page.Line) bool { return l.Tag != focused }), nil, nil)
		}
	} else {
		field, fields := focusedField(editor, rows), p.fields()
		foot.help, foot.detail = cmp.Or(p.brief.Fact(field), "The brief says nothing of this; leave it."), fields.choiceStrip(field, body.Width-2)
		fields.drawWorksheet(left, editor)
	}
	if left.Width == 0 {
		foot.help, foot.detail, focused = "Read the brief, then press enter to work it.", "", ""
	}
	p.pane.draw(right.Sub(0, 0, page.Width+3, right.Height), content, []string{focused}, nil)
	return foot
}
