package parallel

import (
	"fmt"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
)

func TestAPanicReachesTheCallerWithItsOwnStack(t *testing.T) {
	defer func() {
		if report := fmt.Sprint(recover()); !strings.Contains(report, "index out of range") ||
			!strings.Contains(report, "parallel_test.go") {
			t.Errorf("got %s", report)
		}
	}()
	two := make([]int, 2)
	Each(3, func(i int) { two[i] = i })
}

func TestOneCoreIsLeftFree(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	var running, done atomic.Int32
	EachLeavingACore(50, func(int) {
		if now := running.Add(1); now > 1 {
			t.Errorf("%d are running on 2 cores", now)
		}
		runtime.Gosched()
		running.Add(-1)
		done.Add(1)
	})
	if done.Load() != 50 {
		t.Errorf("%d of 50 were done", done.Load())
	}
}
