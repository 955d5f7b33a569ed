package desk

// A Job keeps a slow result up to date with its input, without making the
// keyboard wait. It runs once at a time and then catches up, so fast typing
// skips the inputs in between.
type Job[Input comparable, Result any] struct {
	done    Input
	result  Result
	err     error
	has     bool
	running bool
}

// Want starts the work, unless it is done or something is running. The root
// refreshes the screen after every message, which is what catches up.
func (j *Job[Input, Result]) Want(d *Desk, input Input, work func() (Result, error)) {
	if j.running || j.has && j.done == input {
		return
	}
	j.running = true
	finish := func(result Result, err error) {
		*j = Job[Input, Result]{done: input, result: result, err: err, has: true}
	}
	d.config.Background(func() Finish {
		result, err := work()
		return func() { finish(result, err) }
	}, func(err error) { finish(*new(Result), err) })
}

// Answer gives the result for an input, and never one for an earlier input.
func (j *Job[Input, Result]) Answer(input Input) (result Result, ready bool, err error) {
	if !j.has || j.done != input {
		return result, false, nil
	}
	return j.result, j.err == nil, j.err
}
