package keys

import (
	"example.com/stoploss/ui/internal/canvas"
	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"
	"github.com/charmbracelet/lipgloss"
)

// A Hint is a key on the bottom line.
type Hint = key.Binding

// Tip makes a hint for keys that have no binding, such as the arrows.
func Tip(keys, does string) Hint {
	return key.NewBinding(key.WithKeys(keys), key.WithHelp(keys, does))
}

// HintFor makes the hint for a binding.
func HintFor(binding key.Binding, does string) Hint { return Tip(binding.Help().Key, does) }

// DrawHints shows as many hints as fit whole, with a blank on each side.
func DrawHints(area canvas.Area, hints []Hint) {
	plain := area.Look(canvas.Plain)
	bar := help.Model{
		ShortSeparator: "  ",
		Styles: help.Styles{
			ShortKey:       area.Look(canvas.Heading),
			ShortDesc:      plain,
			ShortSeparator: plain,
		},
	}
	// The hints are cut here rather than by bar.Width, which lets the last hint
	// overflow when its ellipsis would not fit.
	width := 0
	for i, hint := range hints {
		width += lipgloss.Width(hint.Help().Key+" "+hint.Help().Desc) + len(bar.ShortSeparator)
		if width > area.Width+1 {
			hints = hints[:i]
			break
		}
	}
	if end := area.Paint(0, 0, " "+bar.ShortHelpView(hints)); end < area.Width {
		area.Put(end, 0, " ", canvas.Plain)
	}
}
