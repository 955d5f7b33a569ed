package command

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// A repricing prices some quotes under two books.
type repricing struct {
	World
	books  [2]*ratebook.Book
	quotes []func() (report.Move, error)
	impact report.Impact
}

// reprice shows what a change of book does to a folder of quotes, one quote file or a batch.
func (w World) reprice(from, to *ratebook.Book, path string) error {
	r := &repricing{World: w, books: [2]*ratebook.Book{from, to}}
	if err := r.add(path); err != nil {
		return err
	}
	r.run()
	if _, err := w.Out.Write(r.impact.Page(from, to).Text()); err != nil {
		return err
	}
	if len(r.impact.Moves) == 0 {
		return fmt.Errorf("%s has no quote that both rate books can price", path)
	}
	return nil
}

func (r *repricing) add(path string) error {
	info, err := os.Stat(path)
	switch {
	case err == nil && info.IsDir():
		entries, _ := os.ReadDir(path) // an unreadable folder has no quotes
		for _, entry := range entries {
			r.addFile(filepath.Join(path, entry.Name()))
		}
	case isTOML(path):
		r.addFile(path)
	default:
		return r.addBatch(path)
	}
	return nil
}

func isTOML(path string) bool { return strings.EqualFold(filepath.Ext(path), ".toml") }

func (r *repricing) addFile(path string) {
	name := intake.Clean(filepath.Base(path))
	if !isTOML(path) {
		r.impact.Others = append(r.impact.Others, name)
		return
	}
	r.quotes = append(r.quotes, func() (report.Move, error) { return r.moveOfFile(name, path) })
}

func (r *repricing) moveOfFile(name, path string) (report.Move, error) {
	data, err := intake.ReadFile(path, intake.MaxDocument)
	var file *worksheet.File
	if err == nil {
		file, err = worksheet.Parse(name, data)
	}
	if err != nil {
		return report.Move{}, fmt.Errorf("%s: %w", name, err)
	}
	return r.move(name, func(book *ratebook.Book) (*worksheet.Quote, error) {
		q := file.Sheet.Price(book, r.Now())
		return q, file.Locate(&file.Sheet, q.Problems)
	})
}

func (r *repricing) addBatch(path string) error {
	name, data, err := r.read(path, intake.MaxTable)
	if err != nil {
		return err
	}
	batch, err := worksheet.OpenBatchFor(name, data, r.books[:]...)
	if err != nil {
		return err
	}
	r.tellOfColumns(batch, r.books[:]...)
	for row, err := range batch.Rows() {
		if err != nil {
			return err
		}
		price := func(book *ratebook.Book) (*worksheet.Quote, error) {
			return batch.Price(row, book, r.Now())
		}
		r.quotes = append(r.quotes, func() (report.Move, error) {
			return r.move(fmt.Sprint("line ", row.Line), price)
		})
	}
	return nil
}

// move prices one quote under both books, with its aggregate coverage and without its options.
func (r *repricing) move(
	name string, price func(*ratebook.Book) (*worksheet.Quote, error),
) (report.Move, error) {
	move := report.Move{Name: name}
	for i, book := range r.books {
		q, err := price(book)
		var priced *proposal.Proposal
		if err == nil {
			alone := &proposal.Proposal{Book: book, Columns: []proposal.Column{{Quote: q}}}
			priced, err = alone.WithAggregate()
		}
		if err != nil {
			return move, fmt.Errorf("%s, under book %c: %w", name, 'A'+i, err)
		}
		move.Premiums[i] = priced.Quoted().Cost().Fixed
		if q.Client != "" {
			move.Name = q.Client + " (" + name + ")"
		}
	}
	return move, nil
}

// run prices the quotes on every core, and records them in their order.
func (r *repricing) run() {
	bar := newProgress(r.Err, isTerminal(r.Err))
	defer bar.clear()
	done := 0
	for some := range slices.Chunk(r.quotes, 16*runtime.GOMAXPROCS(0)) {
		moves := make([]report.Move, len(some))
		errs := make([]error, len(some))
		var running sync.WaitGroup
		for i, quote := range some {
			running.Go(func() { moves[i], errs[i] = quote() })
		}
		running.Wait()
		for i, move := range moves {
			if errs[i] != nil {
				r.impact.LeaveOut(errs[i])
			} else {
				r.impact.Moves = append(r.impact.Moves, move)
			}
		}
		done += len(some)
		bar.show("Pricing", done, len(r.quotes))
	}
}
