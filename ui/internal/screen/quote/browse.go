package quote

import (
	"cmp"
	"fmt"
	"path/filepath"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"example.com/stoploss/worksheet/riskfile"
)

const listColumns = "%-8s %11s %15s"

func (s *workspace) browse() {
	s.clerk.Browse(dialog.Files{
		Title:    "Open a quote",
		Endings:  []string{".toml"},
		Pick:     s.clerk.Open,
		Recent:   s.desk.Settings().Recent,
		Columns:  fmt.Sprintf(listColumns, "Start", "Deductible", "Monthly premium"),
		Describe: s.describe,
	})
}

// describe gives the label and the columns for a file in the list of quotes.
func (s *workspace) describe(path string) (label, note string) {
	data, err := intake.ReadFile(path, intake.MaxDocument)
	if err != nil {
		return "", ""
	}
	file, err := worksheet.Parse(path, data)
	if err != nil {
		if root, _ := intake.ParseDocument(path, data); riskfile.IsStudy(root) {
			return "", ""
		}
		return filepath.Base(path), "not a quote"
	}
	q := file.Sheet.Price(s.desk.Book(), s.desk.Now())
	premium := "unfinished"
	if issued := proposal.Issued(file.Issued, q); issued != nil {
		premium = figure.Money(issued.MonthlyPremium)
	}
	label = cmp.Or(q.Client, "No name") + " (" + filepath.Base(path) + ")"
	start := report.Term{Field: worksheet.Start}.Shown(q)
	return label, fmt.Sprintf(listColumns, start, q.Shown(worksheet.Deductible), premium)
}
