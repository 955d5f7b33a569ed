package command

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
)

// reprice shows what a change of book does to some quotes.
func (w World) reprice(from, to *ratebook.Book, path string) error {
	impact, err := w.impactOn(path, [2]*ratebook.Book{from, to})
	if err != nil {
		return err
	}
	if _, err := w.Out.Write(impact.Page(from, to).Text()); err != nil {
		return err
	}
	if len(impact.Moves) == 0 {
		return fmt.Errorf("%s has no quote that both books can price", path)
	}
	return nil
}

// impactOn prices a folder of quotes, one quote file or a batch under both books.
func (w World) impactOn(path string, books [2]*ratebook.Book) (*report.Impact, error) {
	impact := &report.Impact{}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		entries, _ := os.ReadDir(path) // an unreadable folder has no quotes
		for _, entry := range entries {
			w.repriceEntry(books, filepath.Join(path, entry.Name()), impact)
		}
		return impact, nil
	}
	if isTOML(path) {
		w.repriceEntry(books, path, impact)
		return impact, nil
	}
	return w.repriceBatch(books, path)
}

func isTOML(path string) bool { return strings.EqualFold(filepath.Ext(path), ".toml") }

func (w World) repriceEntry(books [2]*ratebook.Book, path string, impact *report.Impact) {
	name := intake.Clean(filepath.Base(path))
	if !isTOML(path) {
		impact.Others = append(impact.Others, name)
		return
	}
	data, err := intake.ReadFile(path, intake.MaxDocument)
	var file *worksheet.File
	if err == nil {
		file, err = worksheet.Parse(name, data)
	}
	if err != nil {
		impact.LeaveOut(name, err)
		return
	}
	impact.Add(name, books, func(book *ratebook.Book) (*worksheet.Quote, error) {
		q := file.Sheet.Price(book, w.Now())
		return q, file.Locate(&file.Sheet, q.Problems)
	})
}

func (w World) repriceBatch(books [2]*ratebook.Book, path string) (*report.Impact, error) {
	name, data, err := w.read(path, intake.MaxTable)
	if err != nil {
		return nil, err
	}
	batch, err := worksheet.OpenBatch(name, data)
	if err != nil {
		return nil, err
	}
	if batch.Ignored != nil {
		w.tell("not a quote's keys, so not used: columns " + strings.Join(batch.Ignored, ", "))
	}
	impact := &report.Impact{}
	for row, err := range batch.Rows() {
		if err != nil {
			return nil, err
		}
		price := func(book *ratebook.Book) (*worksheet.Quote, error) {
			return batch.Price(row, book, w.Now())
		}
		impact.Add(fmt.Sprint("line ", row.Line), books, price)
	}
	return impact, nil
}
