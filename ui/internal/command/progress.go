package command

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"example.com/stoploss/ratebook/figure"
)

// A progress is one line on a terminal that is written over as work goes on.
type progress struct {
	out     io.Writer
	percent int
	width   int
}

// newProgress returns a progress line, which shows nothing unless it is wanted.
func newProgress(out io.Writer, wanted bool) *progress {
	if !wanted {
		out = io.Discard
	}
	return &progress{out: out, percent: -1}
}

func (p *progress) show(doing string, done, total int) {
	if percent := min(100, 100*done/max(total, 1)); percent != p.percent {
		p.percent = percent
		p.write(fmt.Sprintf("%s %3d%% (%s)", doing, percent, figure.Whole(done)))
	}
}

func (p *progress) write(line string) {
	p.width = max(p.width, len(line))
	fmt.Fprintf(p.out, "\r%-*s", p.width, line)
}

func (p *progress) clear() {
	if p.width > 0 {
		fmt.Fprint(p.out, "\r"+strings.Repeat(" ", p.width)+"\r")
	}
}

// countSeconds shows the seconds passing, for work whose length cannot be known.
// Work that takes under a second shows nothing. Call stop to end the count.
func (p *progress) countSeconds(doing string) (stop func()) {
	ticker := time.NewTicker(time.Second)
	done := make(chan struct{})
	var showing sync.WaitGroup
	showing.Go(func() {
		for seconds := 1; ; seconds++ {
			select {
			case <-done:
				return
			case <-ticker.C:
				p.write(fmt.Sprintf("%s %d s", doing, seconds))
			}
		}
	})
	return func() {
		ticker.Stop()
		close(done)
		showing.Wait()
		p.clear()
	}
}
