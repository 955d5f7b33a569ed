package app

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"example.com/stoploss/ui/internal/canvas"
	tea "github.com/charmbracelet/bubbletea"
)

// A job keeps a slow result up to date with its input, without making the
// keyboard wait. It runs once at a time and then catches up, so fast typing
// skips the inputs in between.
type job[Input comparable, Result any] struct {
	done    Input
	result  Result
	err     error
	has     bool
	running bool
}

// want starts the work, unless it is done or something is running. The root
// calls each screen's refresh after every message, which is what catches up.
func (j *job[Input, Result]) want(m *model, input Input, work func() (Result, error)) {
	if j.running || j.has && j.done == input {
		return
	}
	j.running = true
	m.background(func() finished {
		result, err := work()
		return func() { *j = job[Input, Result]{done: input, result: result, err: err, has: true} }
	})
}

// answer gives the result for an input, and never one for an earlier input.
func (j *job[Input, Result]) answer(input Input) (result Result, ready bool, err error) {
	if !j.has || j.done != input {
		return result, false, nil
	}
	return j.result, j.err == nil, j.err
}

// A waiting dialog stands while the user waits for something. Esc gives up on it.
type waiting struct {
	text   string
	cancel context.CancelFunc
	done   atomic.Int64 // in percent; -1 if the work does not say
	typed  []tea.KeyMsg // ahead, for a prompt that may follow
}

// await runs slow work behind a notice, and drops the result if that is closed.
func (m *model) await(text string, work func(ctx context.Context, progress func(share float64)) finished) {
	ctx, cancel := context.WithCancel(context.Background())
	notice := &waiting{text: text, cancel: cancel}
	notice.done.Store(-1)
	m.dialog = notice
	m.background(func() finished {
		defer cancel()
		finish := work(ctx, func(share float64) { notice.done.Store(int64(100 * share)) })
		return func() {
			if m.dialog == notice {
				m.dialog = nil
				finish()
				if next, ok := m.dialog.(*prompt); ok {
					for _, key := range notice.typed {
						next.input.Update(key)
					}
				}
			}
		}
	})
	m.redrawWhile(ctx)
}

// redrawWhile keeps frames coming, to show progress, until the work ends.
func (m *model) redrawWhile(ctx context.Context) {
	m.background(func() finished {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(200 * time.Millisecond):
			return func() { m.redrawWhile(ctx) }
		}
	})
}

func (w *waiting) update(msg tea.KeyMsg) { w.typed = append(w.typed, msg) }

func (w *waiting) draw(window canvas.Area) {
	text := w.text + "..."
	if done := w.done.Load(); done >= 0 {
		text += fmt.Sprintf(" %d%%", done)
	}
	frame(window, "Please wait", 60, 1, hint{"esc", "cancel"}).Put(0, 0, text, canvas.Plain)
}
