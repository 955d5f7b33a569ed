package command

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestBatchToTheCentAndInOrder(t *testing.T) {
	header, rows, _ := strings.Cut(read(t, "testdata/batch.csv"), "\n")
	wantHeader, wantRows, _ := strings.Cut(read(t, "testdata/batch-priced.csv"), "\n")
	const copies = 13 // several chunks, the last one short
	if got := succeed(t, header+"\n"+strings.Repeat(rows, copies), "batch", "-", "--book", testBook); got != wantHeader+"\n"+strings.Repeat(wantRows, copies) {
		t.Errorf("the batch differs; it starts:\n%.600s", got)
	}
}

func TestBadRowsDoNotStopABatch(t *testing.T) {
	got := run("Client;Area;Deductible;Start;male_45_49;fixed_expenses;Notes\n=1+1;A;50k;Jan-27;10;2,50;call back\nBad;Z;50k;2027-01;10;\n", "batch", "-", "--book", testBook)
	want := "'=1+1,164.15,220.21,1641.50,19698.00,\nBad,,,,,\"standard input, line 3, column B (Area): the rate book has no area"
	if got.code != 1 || !strings.Contains(got.out, want) || !strings.Contains(got.err, "1 of 2 rows") || !strings.Contains(got.err, "G (Notes)") {
		t.Errorf("got %+v", got)
	}
	if got := run("area,deductible,start,max_benfit\n", "batch", "-"); got.code != 1 || !strings.Contains(got.err, "did you mean max_benefit?") {
		t.Errorf("a mistyped column gave %+v", got)
	}
}

func BenchmarkBatch(b *testing.B) {
	header, rows, _ := strings.Cut(read(b, "testdata/batch.csv"), "\n")
	for _, quotes := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(quotes), func(b *testing.B) {
			path := filepath.Join(b.TempDir(), "batch.csv")
			write(b, path, header+"\n"+strings.Repeat(rows, quotes/200))
			for b.Loop() {
				if Run([]string{"batch", path, "--book", testBook}, World{nil, io.Discard, os.Stderr, time.Now}) != 0 {
					b.FailNow()
				}
			}
		})
	}
}
