// Package parallel runs parts of a calculation side by side.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
)

// Each calls work(0) through work(n-1), each in its own goroutine, and waits for
// them all. A panic in work is raised again in the caller's goroutine, since the
// caller could not otherwise recover from it.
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

// EachLeavingACore is Each for work that runs while someone types. It leaves one
// core free, if the machine has more than one.
func EachLeavingACore(n int, work func(i int)) {
	cores := min(runtime.GOMAXPROCS(0), runtime.NumCPU())
	turns := make(chan struct{}, max(cores-1, 1))
	Each(n, func(i int) {
		turns <- struct{}{}
		defer func() { <-turns }()
		work(i)
	})
}
