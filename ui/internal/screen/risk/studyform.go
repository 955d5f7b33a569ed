package risk

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/worksheet/riskfile"
)

// A part is a section of a study: the top, [section], or one of a list in either.
type part struct {
	section, list string
	index         int
}

// in finds the part; with create, it adds a section that is absent.
func (p part) in(root *intake.Node, create bool) *intake.Node {
	node := root
	if p.section != "" && create {
		node = root.Section(p.section)
	} else if p.section != "" {
		node = root.Get(p.section)
	}
	if p.list != "" {
		return node.Get(p.list).Items()[p.index]
	}
	return node
}

// A studyForm lays the open study out as rows.
type studyForm struct {
	study *desk.Study
	rows  []form.Row
	// parts gives the part that each cell belongs to, by ID.
	parts map[string]part
}

func (f *studyForm) cell(p part, key string) form.Cell {
	section := p.in(f.study.Root(), false)
	about := riskfile.About(key)
	cell := form.Cell{ID: fmt.Sprint(p, key), Text: section.Value(key), Help: about.Help, Shown: about.Blank,
		Prose: about.Verbatim}
	if cell.Text != "" {
		cell.Shown = cell.Text
		if number, err := figure.Number(cell.Text); err == nil && !about.Verbatim {
			cell.Shown = figure.Exact(number)
			if isRate := about.Percent || p.section == "trend"; isRate && number.Abs().InexactFloat64() <= 1 {
				cell.Shown = figure.Percent(number)
			}
		}
	}
	cell.Set = func(text string, again bool) {
		f.study.Edit(again, func(root *intake.Node) {
			if section := p.in(root, true); intake.Clean(text) == "" {
				section.Remove(section.Get(key))
			} else if about.Verbatim && key != "year" {
				section.Section(key).SetText(text)
			} else {
				section.Section(key).Set(text)
			}
		})
	}
	for _, problem := range f.study.Problems() {
		if strings.HasSuffix("."+problem.Key, "."+key) && problem.Node == cmp.Or(section.Get(key), section) {
			cell.Problem = page.Sentence(problem.Message)
		}
	}
	f.parts[cell.ID] = p
	return cell
}

func (f *studyForm) add(p part, keys ...string) {
	for _, key := range keys {
		f.rows = append(f.rows, form.Row{Label: riskfile.About(key).Label, LabelWidth: fields.LabelWidth - 2,
			Cells: []form.Cell{f.cell(p, key)}})
	}
}

func (f *studyForm) heading(format string, args ...any) {
	f.rows = append(f.rows, form.Row{Label: fmt.Sprintf(format, args...), Style: canvas.Accent})
}

// each adds rows for every member of a list.
func (f *studyForm) each(section, list string, add func(p part)) {
	parent := part{section: section}.in(f.study.Root(), false)
	for i := range parent.Get(list).Items() {
		add(part{section, list, i})
	}
}

// distribution adds a choice of family and that family's keys. Changing the
// family drops the keys that the new one lacks.
func (f *studyForm) distribution(p part, families []riskfile.Family, optional ...string) {
	section := p.in(f.study.Root(), false)
	at := slices.IndexFunc(families, func(family riskfile.Family) bool {
		return intake.Fold(family.Name) == intake.Fold(section.Value("distribution"))
	})
	row := form.PickRow("Distribution", fields.LabelWidth-2, cmp.Or(section.Value("distribution"), "none"),
		func(by int) {
			next := families[(max(at, min(-by, 0))+by+len(families))%len(families)]
			f.study.Edit(false, func(root *intake.Node) {
				section := p.in(root, true)
				for _, key := range slices.Clone(section.Items()) {
					if key.Key != "name" && !slices.Contains(next.Keys, key.Key) &&
						!slices.Contains(optional, key.Key) {
						section.Remove(key)
					}
				}
				section.Section("distribution").SetText(next.Name)
			})
		})
	choice := &row.Cells[0]
	choice.ID = fmt.Sprint(p, "distribution")
	choice.Help = "The shape of the distribution. A table or a mixture is edited in the study's file."
	f.parts[choice.ID], f.rows = p, append(f.rows, row)
	if at >= 0 {
		f.add(p, families[at].Keys...)
		f.add(p, optional...)
	}
}

// table adds a row of cells for each member of a list.
func (f *studyForm) table(section, list string, keys ...string) {
	header := form.Row{Style: canvas.Faint, CellWidth: 12}
	for _, key := range keys {
		header.Cells = append(header.Cells, form.Cell{Shown: riskfile.About(key).Label})
	}
	f.rows = append(f.rows, header)
	f.each(section, list, func(p part) {
		row := form.Row{CellWidth: 12}
		for _, key := range keys {
			row.Cells = append(row.Cells, f.cell(p, key))
		}
		f.rows = append(f.rows, row)
	})
}

func newStudyForm(study *desk.Study, first ...form.Row) *studyForm {
	f := &studyForm{study: study, parts: map[string]part{}}
	if study.Empty() {
		return f
	}
	insurer := part{section: "insurer"}
	f.add(part{}, "rate", "deductible", "limit", "lives")
	f.add(insurer, "capital")
	f.rows = append(f.rows, first...)
	f.each("", "reinsurance", func(p part) {
		f.heading("Treaty %d", p.index+1)
		f.add(p, "name", "quota_share", "ceding_commission", "excess_attachment", "excess_limit", "excess_premium")
	})
	f.heading("The coming year's trend")
	f.distribution(part{section: "trend"}, riskfile.Families())
	f.heading("Known claimants")
	f.add(part{section: "known"}, "allowance")
	f.each("known", "claimant", func(p part) {
		f.heading("Known claimant %d", p.index+1)
		f.distribution(p, riskfile.Families())
	})
	if study.Root().Get("experience") != nil {
		f.heading("Experience")
		f.add(part{section: "experience"}, "claims", "threshold", "shifted")
		f.table("experience", "year", "year", "exposure", "trend")
	} else {
		f.heading("Number of other claims")
		f.distribution(part{section: "count"}, riskfile.CountFamilies())
	}
	f.each("", "model", func(p part) {
		f.heading("Model %d of a claim", p.index+1)
		f.add(p, "name")
		f.distribution(p, riskfile.Families(), "shift")
	})
	f.heading("The insurer")
	f.add(insurer, "tax", "fixed_expenses", "premium_expenses", "margin", "loss_threshold", "tolerance")
	f.heading("The study")
	f.add(part{}, "name", "months", "aggregating_deductible")
	return f
}
