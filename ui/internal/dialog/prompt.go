package dialog

import (
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	tea "github.com/charmbracelet/bubbletea"
)

// A Trial describes what the typed text would do, and returns a function that does it.
type Trial func(text string) (outcome string, accept func(), err error)

// A prompt asks for one figure, and shows what it would do as it is typed.
type prompt struct {
	title, question string
	input           *form.Input
	try             Trial
}

// Prompt asks for a figure, and may offer one to type over.
func Prompt(title, question, offer string, try Trial) Dialog {
	return &prompt{title, question, form.Offer(offer), try}
}

func (p *prompt) Update(msg tea.KeyMsg, close func()) {
	if msg.Type != tea.KeyEnter {
		p.input.Update(msg)
		return
	}
	_, accept, err := p.try(intake.Clean(p.input.Text()))
	if err == nil {
		close()
		accept()
	}
}

func (p *prompt) Draw(window canvas.Area, _ func()) {
	const (
		width      = 70
		borders    = 4
		answerRows = 6
	)
	question := page.Wrap(p.question, min(width, window.Width)-borders)
	whole := Frame(window, p.title, width, len(question)+answerRows,
		keys.Tip("enter", "apply"), backHint)
	top, inside := whole.Across(len(question))
	for y, line := range question {
		top.Put(0, y, line, canvas.Plain)
	}
	x := inside.Put(0, 1, "> ", canvas.Heading)
	p.input.Draw(inside.Sub(x, 1, inside.Width, 1))
	text := intake.Clean(p.input.Text())
	if text == "" {
		return
	}
	outcome, _, err := p.try(text)
	style := canvas.Good
	if err != nil {
		outcome = "! " + page.Sentence(err.Error())
		style = canvas.Wrong
	}
	for y, line := range page.Wrap(outcome, inside.Width) {
		inside.Put(0, 3+y, line, style)
	}
}
