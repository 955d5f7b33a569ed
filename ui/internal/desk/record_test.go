package desk

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/record"
)

// A year is a desk that does random work, and remembers every proposal that it has issued.
type year struct {
	*bench
	*testing.T
	random       *rand.Rand
	home, folder string
	books        []string
	issued       map[string][]string       // each file's proposals
	sales        map[string]record.Outcome // by file
}

func TestNoWorkChangesARevision(t *testing.T) {
	dearerBook := t.TempDir()
	if err := os.CopyFS(dearerBook, ratebook.EmbeddedFiles()); err != nil {
		t.Fatal(err)
	}
	plans := filepath.Join(dearerBook, "managed_care.csv")
	table, _ := os.ReadFile(plans)
	if err := os.WriteFile(plans, bytes.ReplaceAll(table, []byte("0.90"), []byte("0.91")), 0o600); err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(12) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			y := &year{T: t, random: rand.New(rand.NewPCG(seed, 0)), home: t.TempDir(), folder: t.TempDir()}
			y.bench = newBench(t, y.home)
			y.books = []string{"", dearerBook}
			y.issued = map[string][]string{}
			y.sales = map[string]record.Outcome{}
			steps := []func(){y.edit, y.edit, y.undo, y.save, y.saveAs, y.issue, y.issue, y.issue,
				y.sell, y.reopen, y.switchBook, y.restoreDraft, y.renew, y.openAnother}
			y.issue()
			for range 60 {
				steps[y.random.IntN(len(steps))]()
				y.check()
			}
		})
	}
}

func (y *year) must(err error) {
	y.Helper()
	if err != nil {
		y.Fatal(err)
	}
}

func (y *year) edit() {
	y.Quote.Set(worksheet.Commission, fmt.Sprint(y.random.IntN(15), "%"), false)
}

func (y *year) undo() { y.Quote.Undo() }

func (y *year) save() {
	if y.Quote.Path() == "" {
		y.saveAs()
		return
	}
	y.must(y.Quote.Replace(y.Quote.Path()))
}

func (y *year) saveAs() {
	path := filepath.Join(y.folder, fmt.Sprint(len(y.issued), ".toml"))
	y.must(y.Quote.Save(path))
	y.issued[path] = nil
}

func (y *year) issue() {
	if y.Quote.Record().Status() == record.Sold || !y.Quote.Quoted().Priced() {
		return
	}
	y.save()
	revision, isNew, err := y.Quote.Issue(y.Quote.Request())
	y.must(err)
	content, err := revision.Content()
	y.must(err)
	if isNew {
		y.issued[y.Quote.Path()] = append(y.issued[y.Quote.Path()], content.Text)
	}
}

func (y *year) sell() {
	if revisions := len(y.issued[y.Quote.Path()]); revisions > 0 {
		y.mark(record.Outcome{Status: record.Sold, Revision: 1 + y.random.IntN(revisions)})
	}
}

func (y *year) reopen() {
	if y.Quote.Record().Status() == record.Sold {
		y.mark(record.Outcome{Status: record.Open})
	}
}

func (y *year) mark(outcome record.Outcome) {
	y.must(y.Quote.Mark(outcome))
	y.sales[y.Quote.Path()] = outcome
}

func (y *year) switchBook() { y.must(y.UseBook(y.books[y.random.IntN(len(y.books))])) }

// restoreDraft quits with unsaved work, and starts again from its draft.
func (y *year) restoreDraft() {
	y.Quote.Set(worksheet.Broker, fmt.Sprint("Broker ", y.random.Int()), false)
	y.must(y.Close())
	y.bench = newBench(y.T, y.home)
	drafts := y.Abandoned()
	if len(drafts) != 1 {
		y.Fatalf("there are %d drafts", len(drafts))
	}
	y.must(y.Restore(drafts[0]))
}

func (y *year) renew() {
	if y.Quote.Record().Status() == record.Sold {
		_, err := y.Quote.Renew()
		y.must(err)
	}
}

func (y *year) openAnother() {
	_, err := y.Open(filepath.Join(y.folder, fmt.Sprint(y.random.IntN(len(y.issued)), ".toml")))
	y.must(err)
}

func (y *year) check() {
	for path, proposals := range y.issued {
		data, err := os.ReadFile(path)
		y.must(err)
		r := record.Read(path, data)
		if len(r.Revisions) != len(proposals) || r.Damage != nil {
			y.Fatalf("%s has %d revisions, want %d; damage: %v", path, len(r.Revisions), len(proposals), r.Damage)
		}
		for i, revision := range r.Revisions {
			content, err := revision.Content()
			y.must(err)
			if content.Text != proposals[i] {
				y.Fatalf("%s: revision %d has changed", path, i+1)
			}
		}
		r.Outcome.Date = ""
		if r.Outcome != y.sales[path] {
			y.Fatalf("%s has the outcome %v, want %v", path, r.Outcome, y.sales[path])
		}
	}
}

func TestASaveKeepsWhatAColleagueHasIssuedSince(t *testing.T) {
	path := filepath.Join(t.TempDir(), "acme.toml")
	mine := &year{T: t, bench: newBench(t, t.TempDir())}
	theirs := &year{T: t, bench: newBench(t, t.TempDir())}
	mine.must(mine.Quote.Save(path))
	_, err := theirs.Open(path)
	theirs.must(err)
	theirs.Quote.Set(worksheet.Deductible, "150k", false)
	theirs.save()
	_, _, err = theirs.Quote.Issue(theirs.Quote.Request())
	theirs.must(err)

	mine.must(mine.Quote.Replace(path))
	revision, _, err := mine.Quote.Issue(mine.Quote.Request())
	mine.must(err)
	if revision.Number != 2 {
		t.Errorf("my revision is number %d", revision.Number)
	}
	if got := mine.Quote.Record().Revisions[0].Columns[0].Terms; got != "$150,000 12/15" {
		t.Errorf("revision 1 is for %s", got)
	}
}
