package dialog

import (
	"fmt"
	"sync/atomic"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/keys"
	tea "github.com/charmbracelet/bubbletea"
)

// A Wait stands while the user waits for something.
type Wait struct {
	text  string
	done  atomic.Int64 // in percent; -1 if the work does not say
	typed []tea.KeyMsg // ahead, for a prompt that may follow
}

// NewWait says what is being waited for.
func NewWait(text string) *Wait {
	w := &Wait{text: text}
	w.done.Store(-1)
	return w
}

// Progress records the share of the work that is done. Any goroutine may call it.
func (w *Wait) Progress(share float64) { w.done.Store(int64(100 * share)) }

// PassTo gives what was typed during the wait to the next dialog, if that is a prompt.
func (w *Wait) PassTo(next Dialog) {
	if p, ok := next.(*prompt); ok {
		for _, key := range w.typed {
			p.input.Update(key)
		}
	}
}

// Update keeps a key for later.
func (w *Wait) Update(msg tea.KeyMsg, _ func()) { w.typed = append(w.typed, msg) }

// Draw shows how far the work has got.
func (w *Wait) Draw(window canvas.Area, _ func()) {
	text := w.text + "..."
	if done := w.done.Load(); done >= 0 {
		text += fmt.Sprintf(" %d%%", done)
	}
	Frame(window, "Please wait", 60, 1, keys.Tip("esc", "cancel")).Put(0, 0, text, canvas.Plain)
}
