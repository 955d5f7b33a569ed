package app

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
