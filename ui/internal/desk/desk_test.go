package desk

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet"
)

// A bench is a desk whose background work waits to be run.
type bench struct {
	*Desk
	waiting []func() Finish
	warning string
}

func newBench(t *testing.T, home string) *bench {
	book, err := ratebook.Embedded()
	if err != nil {
		t.Fatal(err)
	}
	b := &bench{}
	b.Desk = New(Config{Home: store.Home(home), Now: time.Now, Bookmark: func() func() { return func() {} },
		Warn:       func(format string, args ...any) { b.warning = fmt.Sprintf(format, args...) },
		Background: func(work func() Finish, _ func(error)) { b.waiting = append(b.waiting, work) }}, book)
	t.Cleanup(func() { b.Close() })
	if err := b.Quote.LoadSample(); err != nil {
		t.Fatal(err)
	}
	b.catchUp()
	return b
}

func (b *bench) catchUp() {
	for _, work := range b.waiting {
		if finish := work(); finish != nil {
			finish()
		}
	}
	b.waiting = nil
}

func TestOneEntryIsOneUndoAndItsKeysLeaveNoTrace(t *testing.T) {
	q := newBench(t, t.TempDir()).Quote
	q.Set(worksheet.ExpectedClaims, "3M", false)
	before := *q.Sheet()
	want := before
	want.Change(q.desk.book, worksheet.Deductible, "50000")
	for i, text := range []string{"5", "5000", "50000"} {
		q.Set(worksheet.Deductible, text, i > 0)
	}
	if *q.Sheet() != want || !q.Undo() || *q.Sheet() != before || !q.Redo() || *q.Sheet() != want {
		t.Errorf("got:\n%s", q.Sheet().Encode())
	}
}

func TestACancelledNameIsNotRemembered(t *testing.T) {
	b := newBench(t, t.TempDir())
	b.Quote.Set(worksheet.PreparedBy, "Dana", false)
	b.Quote.Set(worksheet.PreparedBy, "oops", false)
	b.Quote.CancelEdit()
	if b.Quote.New(); b.Quote.Quoted().PreparedBy != "Dana" {
		t.Errorf("got %q", b.Quote.Quoted().PreparedBy)
	}
}

func TestARestoredDraftKnowsWhoseFileItCameFrom(t *testing.T) {
	home, path := t.TempDir(), filepath.Join(t.TempDir(), "first.toml")
	first := newBench(t, home)
	if err := first.Quote.Save(path); err != nil {
		t.Fatal(err)
	}
	first.Quote.Set(worksheet.Client, "Zebra & Co", false)
	first.Close()
	next := newBench(t, home)
	if err := next.Restore(next.Abandoned()[0]); err != nil {
		t.Fatal(err)
	}
	if q := next.Quote; q.OtherSubject() != "Sample Manufacturing" || q.FileName(".pdf") != "zebra-co.pdf" ||
		!q.IsAt(path) || !q.Changed() {
		t.Errorf("got %q and %q", q.OtherSubject(), q.FileName(".pdf"))
	}
}

func TestAJobSkipsWhatWasTypedWhileItRan(t *testing.T) {
	b := newBench(t, t.TempDir())
	var job Job[int, int]
	var worked []int
	want := func(n int) {
		job.Want(b.Desk, n, func() (int, error) {
			worked = append(worked, n)
			return n * n, nil
		})
	}
	want(2)
	want(3)
	want(4)
	b.catchUp()
	if _, ready, _ := job.Answer(4); ready {
		t.Error("an old answer was given for a new input")
	}
	want(4)
	b.catchUp()
	if got, _, _ := job.Answer(4); got != 16 || !slices.Equal(worked, []int{2, 4}) {
		t.Errorf("got %d after %v", got, worked)
	}
}
