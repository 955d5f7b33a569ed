package form

import (
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/page"
	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"
)

// An Input is a line of text being edited.
type Input struct {
	model   textinput.Model
	offered bool // typing replaces the text
}

// NewInput starts with the caret after the text.
func NewInput(text string) *Input {
	model := textinput.New()
	model.Cursor.SetMode(cursor.CursorStatic)
	// The first would run a clipboard program; the second panics on a last letter.
	model.KeyMap.Paste.SetEnabled(false)
	model.KeyMap.DeleteWordForward.SetEnabled(false)
	model.Focus()
	model.SetValue(text)
	return &Input{model: model}
}

// Offer starts with a suggestion, which can be edited or typed over.
func Offer(text string) *Input {
	in := NewInput(text)
	in.offered = text != ""
	return in
}

// Text gives what has been typed.
func (in *Input) Text() string { return in.model.Value() }

// Update takes a key, and tells whether the text changed.
func (in *Input) Update(key tea.KeyMsg) bool {
	before := in.Text()
	if in.offered && (key.Type == tea.KeyRunes || key.Type == tea.KeySpace) {
		in.model.SetValue("")
	}
	in.offered = false
	// Marked as a paste, a rune is never mistaken for the name of a key.
	key.Paste = key.Type == tea.KeyRunes
	in.model, _ = in.model.Update(key)
	return in.Text() != before
}

// Draw shows the text around the caret, and returns the column after it.
func (in *Input) Draw(area canvas.Area) int {
	if in.offered {
		return area.Put(0, 0, "["+in.Text()+"]", canvas.Focus)
	}
	runes := []rune(in.Text())
	at := in.model.Position()
	before := runes[max(0, at-2*area.Width):at]
	after := runes[at:]
	for len(before) > 0 && page.Measure(string(before)) > area.Width-1-min(len(after), 1) {
		before = before[1:]
	}
	x := area.Put(0, 0, string(before), canvas.Strong)
	switch {
	case len(after) == 0:
		return area.Put(x, 0, "_", canvas.Caret)
	case !area.Styled():
		x = area.Put(x, 0, "|", canvas.Caret)
	default:
		x = area.Put(x, 0, string(after[:1]), canvas.Caret)
		after = after[1:]
	}
	return area.Put(x, 0, string(after), canvas.Strong)
}

func (in *Input) atEdge(key tea.KeyType) bool {
	at := in.model.Position()
	return key == tea.KeyLeft && at == 0 || key == tea.KeyRight && at == len([]rune(in.Text()))
}
