package desk

// A history is a value with its undo and redo, and the version last saved.
type history[T comparable] struct {
	now          T
	saved        *T // nil if there is none to go back to
	past, future []version[T]
	// onChange is called after now changes.
	onChange func()
}

type version[T comparable] struct {
	value T
	place func() // goes to where the change was made
}

// reset starts afresh. A clean value needs no saving until it changes.
func (h *history[T]) reset(value T, clean bool) {
	*h = history[T]{now: value, onChange: h.onChange}
	if clean {
		h.saved = &value
	}
	h.onChange()
}

// edit records a change. With again it takes the place of the one before, and
// starts from the same value: what was half typed on the way leaves no trace.
func (h *history[T]) edit(again bool, place func(), change func(T) T) {
	const deepest = 1000
	if !again || len(h.past) == 0 {
		h.past = append(h.past[max(0, len(h.past)-deepest):], version[T]{h.now, place})
	}
	if value := change(h.past[len(h.past)-1].value); value != h.now {
		h.now = value
		h.future = nil
		h.onChange()
	}
}

// cancel undoes the latest edit, and never one before it.
func (h *history[T]) cancel() bool {
	return len(h.past) > 0 && h.past[len(h.past)-1].value != h.now && h.undo()
}

func (h *history[T]) undo() bool { return h.step(&h.past, &h.future) }
func (h *history[T]) redo() bool { return h.step(&h.future, &h.past) }

func (h *history[T]) step(from, to *[]version[T]) bool {
	for len(*from) > 0 {
		last := (*from)[len(*from)-1]
		*from = (*from)[:len(*from)-1]
		if last.value != h.now { // else that edit came to nothing
			*to = append(*to, version[T]{h.now, last.place})
			h.now = last.value
			h.onChange()
			last.place()
			return true
		}
	}
	return false
}

func (h *history[T]) changed() bool { return h.saved == nil || *h.saved != h.now }

func (h *history[T]) markSaved() { h.saved = new(h.now) }
