//go:build unix

package ui_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"example.com/stoploss/ui"
	"example.com/stoploss/worksheet"
)

const ctrlS, ctrlP, ctrlQ = "\x13", "\x10", "\x11"

func TestTypeAWholeQuoteAndPrintIt(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("STOPLOSS_HOME", filepath.Join(folder, ".home"))
	book, _ := filepath.Abs("../ratebook/testdata/book")
	term := open(t, folder, 80, 24, "--book", book)
	term.await("Client name")
	term.press("Group 7748\tSales desk\tc\t2\t5k\t3\t$8,000\t250k\tn\t")
	term.press("13\t6\r20\t1\r1\t2\r2\t13\r17\t13\r\x1b[200~3\t2\r11\t7\r18\t2\r1\t17\r16\t13\r\x1b[201~\r\r\r\r\r")
	term.press("142\tjan 2029\tn\t2\t2.50\t0%\t12/20/2026").await("Employee only 915.10   Family 1,699.64")
	term.press(ctrlP + "\r").await("Printed to")
	term.press(ctrlQ + "\r\r")
	if err := term.process.Wait(); err != nil {
		t.Fatal(err)
	}

	printed, _ := os.ReadFile(filepath.Join(folder, "group-7748.txt"))
	for _, file := range []string{"internal/command/testdata/quote.toml", filepath.Join(folder, "group-7748.toml")} {
		// Calling Run links the program in, so that a change to it is not met with a cached pass.
		var want strings.Builder
		code := ui.Run([]string{"quote", file, "--book", book, "--set", "prepared_on=2026-12-20"}, nil, &want, &want)
		if code != 0 || string(printed) != want.String() || !strings.Contains(string(printed), "3,291,509.76") {
			t.Errorf("%s gives (exit %d):\n%s\nbut this was printed:\n%s", file, code, &want, printed)
		}
	}
	if strings.Contains(term.written(), "\x1b]11;?") {
		t.Error("it asked for the background color, which stalls where nothing answers")
	}
}

func TestTheDraftOutlivesAnyEnd(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGHUP, syscall.SIGTERM} {
		folder := t.TempDir()
		term := open(t, folder, 80, 24)
		term.await("Client name")
		term.press("Acme\t\t\t\t5oops").await("5oops")
		// A kill gives no time for the write that follows each key.
		for giveUp := time.Now().Add(time.Minute); signal == syscall.SIGKILL &&
			!strings.Contains(drafts(folder), "5oops") && time.Now().Before(giveUp); {
			time.Sleep(time.Millisecond)
		}
		term.process.Process.Signal(signal)
		term.process.Wait()
		next := open(t, folder, 80, 24)
		next.await("Restore Acme")
		next.press("\r").await("5oops")
	}
}

func drafts(folder string) (all string) {
	paths, _ := filepath.Glob(filepath.Join(folder, ".home/drafts/*.toml"))
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		all += string(data)
	}
	return all
}

func TestKilledWhileSavingAHundredTimes(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "q.toml")
	if err := exec.Command(binary, "example", "quote", "-o", path).Run(); err != nil {
		t.Fatal(err)
	}
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 100 {
		os.RemoveAll(filepath.Join(folder, ".home"))
		term := open(t, folder, 80, 24, path)
		term.await("Client name")
		term.press(fmt.Sprintf("\tRound %d%s", round, ctrlS)).await("Saved")
		term.press(strings.Repeat(fmt.Sprintf("Round %d again%s", round, ctrlS), 40))
		time.Sleep(time.Duration(random.IntN(15000)) * time.Microsecond)
		term.kill()
		data, _ := os.ReadFile(path)
		file, err := worksheet.Parse(path, data)
		if err != nil || file.Issued == nil || !strings.HasPrefix(file.Sheet.Text(worksheet.PreparedBy),
			fmt.Sprint("Round ", round)) {
			t.Fatalf("round %d: %v in:\n%s", round, err, data)
		}
	}
}
