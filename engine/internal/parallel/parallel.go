// Package parallel runs parts of a calculation side by side.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
)

// Each calls work for each number below n, all at once, and waits. A panic is
// raised again in the caller, who could not otherwise recover from it.
func Each(n int, work func(i int)) {
	faults := make([]error, n)
	var running sync.WaitGroup
	for i := range n {
		running.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					faults[i] = fmt.Errorf("%v\n\n%s", cause, debug.Stack())
				}
			}()
			work(i)
		})
	}
	running.Wait()
	for _, fault := range faults {
		if fault != nil {
			panic(fault)
		}
	}
}
