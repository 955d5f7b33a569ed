package quote

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/record"
)

// A catalog is the Open dialog's list of a folder's quotes. It fills in the background.
type catalog struct {
	*workspace
	picker *dialog.Picker
	scan   *desk.Scan // a result from any earlier scan is dropped
	folder string
	totals record.Totals
	dialog.Catalog
}

func (s *workspace) browse() {
	c := &catalog{workspace: s}
	c.picker = s.clerk.Browse(dialog.Files{
		Title:    "Open a quote",
		Endings:  []string{".toml"},
		Pick:     s.clerk.Open,
		Recent:   s.desk.Settings().Recent,
		Columns:  report.ListingColumns,
		Describe: s.describeRecent,
		Catalog:  c.of,
	})
}

// of gives what is known of a folder so far, and starts to read it if it is a new one.
func (c *catalog) of(folder string) dialog.Catalog {
	if folder != c.folder {
		c.folder = folder
		c.totals = record.Totals{}
		c.Catalog = dialog.Catalog{Status: "Reading the folder..."}
		c.scan = desk.NewScan(folder, c.desk.Now())
		c.readMore(c.scan)
	}
	return c.Catalog
}

func (c *catalog) readMore(scan *desk.Scan) {
	c.desk.Background(func() desk.Finish {
		found := scan.Next()
		return func() {
			if scan == c.scan && c.host.IsOpen(c.picker) {
				c.add(found)
			}
		}
	})
}

func (c *catalog) add(found []desk.Finding) {
	for _, f := range found {
		c.Entries = append(c.Entries, entryOf(f, filepath.Join(c.folder, f.File)))
		if f.Err == nil {
			c.totals.Add(f.Listing)
		}
	}
	switch {
	case !c.scan.Done():
		c.Status = fmt.Sprintf("Reading %s of %s files...", figure.Whole(c.scan.Read),
			figure.Whole(c.scan.Found))
		c.readMore(c.scan)
	case c.totals.Quoted.Quotes > 0:
		c.Status = report.ListingTotals(c.totals)
	default:
		c.Status = ""
	}
	c.picker.Reload()
}

func entryOf(f desk.Finding, path string) dialog.Entry {
	file := intake.Clean(f.File)
	if f.Err != nil {
		return dialog.Entry{Path: path, Label: file, Note: "cannot be read",
			Search: strings.ToLower(file)}
	}
	label := cmp.Or(f.Client, "No name") + " (" + file + ")"
	if f.Damage != nil {
		label = "Damaged: " + label
	}
	return dialog.Entry{Path: path, Label: label, Note: report.ListingNote(f.Listing),
		Search: f.SearchText()}
}

// describeRecent gives the line of a recent file, which may be in any folder.
func (s *workspace) describeRecent(path string) (label, note string) {
	data, err := intake.ReadFile(path, intake.MaxDocument)
	if err != nil {
		return "", ""
	}
	listing, err := record.List(filepath.Base(path), data, s.desk.Now())
	if err != nil {
		return "", ""
	}
	entry := entryOf(desk.Finding{Listing: listing}, path)
	return entry.Label, entry.Note
}
