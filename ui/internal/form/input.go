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
	// Paste would run a clipboard program. DeleteWordForward panics on the last letter.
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
	isTyping := key.Type == tea.KeyRunes || key.Type == tea.KeySpace
	if in.offered && isTyping {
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
	// Keep a column for the caret, and another if any text follows it.
	room := area.Width - 1 - min(len(after), 1)
	for len(before) > 0 && page.Measure(string(before)) > room {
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

// atEdge tells whether the caret can go no farther in the direction of an arrow key.
func (in *Input) atEdge(key tea.KeyType) bool {
	switch key {
	case tea.KeyLeft:
		return in.model.Position() == 0
	case tea.KeyRight:
		return in.model.Position() == len([]rune(in.Text()))
	}
	return false
}
