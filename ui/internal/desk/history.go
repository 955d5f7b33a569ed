package desk

// A history is a value with its undo and redo, and the version last saved.
type history[T comparable] struct {
	now          T
	saved        *T // nil if there is none to go back to
	past, future []version[T]
	// onChange is called after now changes.
	onChange func()
}

// A saveState says whether newly loaded content needs saving before it is edited.
type saveState bool

const (
	clean   saveState = true  // such as a file that was just opened, or a blank quote
	unsaved saveState = false // such as a restored draft, or a renewal
)

type version[T comparable] struct {
	value  T
	goBack func() // goes to where the change was made
}

// reset replaces the value, and forgets all undo and redo.
func (h *history[T]) reset(value T, state saveState) {
	*h = history[T]{now: value, onChange: h.onChange}
	if state == clean {
		h.saved = &value
	}
	h.onChange()
}

// edit records a change. With again, the change replaces the previous edit and
// starts from the same value, so typing 5, 50 and then 500 is one step to undo.
func (h *history[T]) edit(again bool, goBack func(), change func(T) T) {
	const undoLimit = 1000
	if !again || len(h.past) == 0 {
		kept := h.past[max(0, len(h.past)-undoLimit):]
		h.past = append(kept, version[T]{value: h.now, goBack: goBack})
	}
	if value := change(h.beforeLastEdit()); value != h.now {
		h.now = value
		h.future = nil
		h.onChange()
	}
}

// beforeLastEdit is the value that the latest edit started from. There must be an edit.
func (h *history[T]) beforeLastEdit() T { return h.past[len(h.past)-1].value }

// cancel undoes the latest edit, and never one before it.
func (h *history[T]) cancel() bool {
	if len(h.past) == 0 || h.beforeLastEdit() == h.now {
		return false
	}
	return h.undo()
}

func (h *history[T]) undo() bool { return h.step(&h.past, &h.future) }
func (h *history[T]) redo() bool { return h.step(&h.future, &h.past) }

// step restores the nearest version in from that differs from the current value,
// and pushes the current value onto to. It reports whether there was such a version.
func (h *history[T]) step(from, to *[]version[T]) bool {
	for len(*from) > 0 {
		last := (*from)[len(*from)-1]
		*from = (*from)[:len(*from)-1]
		if last.value != h.now { // skip an edit that changed nothing
			*to = append(*to, version[T]{value: h.now, goBack: last.goBack})
			h.now = last.value
			h.onChange()
			last.goBack()
			return true
		}
	}
	return false
}

func (h *history[T]) changed() bool { return h.saved == nil || *h.saved != h.now }

func (h *history[T]) markSaved() { h.saved = new(h.now) }
