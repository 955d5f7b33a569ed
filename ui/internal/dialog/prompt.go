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
		width = 70
		rows  = 7
	)
	inside := Frame(window, p.title, width, rows, keys.Tip("enter", "apply"), backHint)
	inside.Put(0, 0, p.question, canvas.Plain)
	x := inside.Put(0, 2, "> ", canvas.Heading)
	p.input.Draw(inside.Sub(x, 2, inside.Width, 1))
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
		inside.Put(0, 4+y, line, style)
	}
}
