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
	books := [2]*ratebook.Book{from, to}
	var impact *report.Impact
	var err error
	if info, statErr := os.Stat(path); statErr == nil && info.IsDir() {
		paths, _ := os.ReadDir(path) // an unreadable folder has no quotes
		impact = &report.Impact{}
		for _, entry := range paths {
			w.repriceEntry(books, filepath.Join(path, entry.Name()), impact)
		}
	} else if strings.EqualFold(filepath.Ext(path), ".toml") {
		impact = &report.Impact{}
		w.repriceEntry(books, path, impact)
	} else {
		impact, err = w.repriceBatch(books, path)
	}
	if err != nil {
		return err
	}
	if _, err := w.Out.Write(impact.Page(from, to).Text()); err != nil || len(impact.Moves) > 0 {
		return err
	}
	return fmt.Errorf("%s has no quote that both books can price", path)
}

func (w World) repriceEntry(books [2]*ratebook.Book, path string, impact *report.Impact) {
	name := intake.Clean(filepath.Base(path))
	if !strings.EqualFold(filepath.Ext(path), ".toml") {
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
		impact.Add(fmt.Sprint("line ", row.Line), books,
			func(book *ratebook.Book) (*worksheet.Quote, error) { return batch.Price(row, book, w.Now()) })
	}
	return impact, nil
}
