package dialog

import (
	"sync/atomic"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/keys"
	"github.com/charmbracelet/bubbles/progress"
	"github.com/charmbracelet/bubbles/spinner"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"
)

// A Wait is the dialog that is shown while slow work runs.
type Wait struct {
	text    string
	spinner spinner.Model
	done    atomic.Int64 // in percent, or unknownProgress
	typed   []tea.KeyMsg // keys typed ahead, for a prompt that may follow
}

const unknownProgress = -1

// NewWait says what is being waited for.
func NewWait(text string) *Wait {
	w := &Wait{text: text, spinner: spinner.New(spinner.WithSpinner(spinner.Line))}
	w.done.Store(unknownProgress)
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

// Spin takes the spinner's ticks, which keep frames coming. A nil message starts them.
func (w *Wait) Spin(msg tea.Msg) (next tea.Cmd) {
	if msg == nil {
		return w.spinner.Tick
	}
	w.spinner, next = w.spinner.Update(msg)
	return next
}

// Draw shows the spinner, and a progress bar if the work reports its progress.
func (w *Wait) Draw(window canvas.Area, _ func()) {
	const width = 60
	done := w.done.Load()
	rows := 1
	if done >= 0 {
		rows = 2
	}
	inside := Frame(window, "Please wait", width, rows, keys.Tip("esc", "cancel"))
	inside.Paint(0, 0, w.spinner.View()+" "+w.text)
	bar := progress.New(progress.WithWidth(inside.Width), progress.WithColorProfile(termenv.Ascii))
	inside.Put(0, 1, bar.ViewAs(float64(done)/100), canvas.Accent)
}
