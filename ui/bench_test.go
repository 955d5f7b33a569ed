//go:build unix

package ui_test

import (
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

// Each start is followed by a run of --version, which is all that comes before main.
func BenchmarkFirstFrame(b *testing.B) {
	var times, versionTimes []time.Duration
	for b.Loop() {
		term := open(b, b.TempDir(), 160, 50)
		times = append(times, term.await("Client name").Sub(term.started))
		term.reportMemory(b)
		term.kill()
		began := time.Now()
		if err := exec.Command(binary, "--version").Run(); err != nil {
			b.Fatal(err)
		}
		versionTimes = append(versionTimes, time.Since(began))
	}
	report(b, times)
	slices.Sort(versionTimes)
	b.ReportMetric(versionTimes[len(times)/2].Seconds()*1000, "version-ms")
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
