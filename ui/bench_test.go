//go:build unix

package ui_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"
)

func report(b *testing.B, times []time.Duration) {
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(times[len(times)*95/100].Seconds()*1000, "p95-ms")
}

// reportMemory gives the process's peak resident size, where Linux tells it.
func (t *terminal) reportMemory(b *testing.B) {
	status, _ := os.ReadFile("/proc/" + strconv.Itoa(t.process.Process.Pid) + "/status")
	if match := regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status); match != nil {
		kilobytes, _ := strconv.Atoi(string(match[1]))
		b.ReportMetric(float64(kilobytes)/1024, "resident-MB")
	}
}

var otherBuild = flag.String("against", "", "another build, whose first frame is timed too")

// With -against, each start is followed by one of the other build.
func BenchmarkFirstFrame(b *testing.B) {
	firstFrame := func(program string) time.Duration {
		term := start(b, exec.Command(program), b.TempDir(), 160, 50)
		defer term.kill()
		shown := term.await("Client name")
		term.reportMemory(b)
		return shown.Sub(term.started)
	}
	var times, otherTimes []time.Duration
	for b.Loop() {
		if *otherBuild != "" {
			otherTimes = append(otherTimes, firstFrame(*otherBuild))
		}
		times = append(times, firstFrame(binary))
	}
	report(b, times)
	if otherTimes != nil {
		slices.Sort(otherTimes)
		b.ReportMetric(otherTimes[len(times)/2].Seconds()*1000, "other-median-ms")
	}
}

// Each key types a digit or rubs it out. In the study that changes the
// deductible, so a transform is always running. A bare Bubble Tea program at the
// same frame rate gets the same keys, turn about.
func BenchmarkKeyToScreen(b *testing.B) {
	for _, c := range []struct{ example, setUp, shown string }{{"quote", "\t\t\t\t\t\t120", "[120"},
		{"study", "\t20000", "[20000"}} {
		b.Run(c.example, func(b *testing.B) {
			folder := b.TempDir()
			if err := exec.Command(binary, "example", c.example, "-o", folder+"/f.toml").Run(); err != nil {
				b.Fatal(err)
			}
			term, bare := open(b, folder, 160, 50, "f.toml"), openStandIn(b, "bare")
			term.await("f.toml")
			term.press(c.setUp).await(c.shown + "_")
			var times, bareTimes []time.Duration
			for i := 0; b.Loop(); i++ {
				key, result := []string{"0", "\x7f"}[i%2], []string{"0_", "_"}[i%2]
				times = append(times, term.timeKey(key, c.shown+result))
				bareTimes = append(bareTimes, bare.timeKey(key, "["+result))
			}
			term.reportMemory(b)
			report(b, times)
			slices.Sort(bareTimes)
			b.ReportMetric(bareTimes[len(bareTimes)*95/100].Seconds()*1000, "bare-p95-ms")
		})
	}
}

func (t *terminal) timeKey(key, shown string) time.Duration {
	time.Sleep(20*time.Millisecond + rand.N(10*time.Millisecond)) // at no fixed point of a frame
	pressed := time.Now()
	return t.press(key).await(shown).Sub(pressed)
}
