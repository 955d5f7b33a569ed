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

const (
	labelWidth     = fields.LabelWidth - 2
	tableCellWidth = 12
)

// A part is a place in a study file that holds keys: the top level, a [section],
// or one member of a list in either of those.
type part struct {
	section, list string // empty for the top level, and for no list
	index         int    // in the list
}

// The lists in a study file.
var (
	treatyList   = part{list: "reinsurance"}
	modelList    = part{list: "model"}
	claimantList = part{section: "known", list: "claimant"}
	yearList     = part{section: "experience", list: "year"}
)

// find gives the part's node, or nil if its section is absent.
func (p part) find(root *intake.Node) *intake.Node { return p.within(p.findSection(root)) }

// ensure gives the part's node, and adds its section if that is absent.
func (p part) ensure(root *intake.Node) *intake.Node { return p.within(p.ensureSection(root)) }

func (p part) findSection(root *intake.Node) *intake.Node {
	if p.section == "" {
		return root
	}
	return root.Get(p.section)
}

func (p part) ensureSection(root *intake.Node) *intake.Node {
	if p.section == "" {
		return root
	}
	return root.Section(p.section)
}

// within gives the part's node, given the node of its section.
func (p part) within(section *intake.Node) *intake.Node {
	if p.list == "" {
		return section
	}
	return section.Get(p.list).Items()[p.index]
}

// cellID names the cell for one of the part's keys.
func (p part) cellID(key string) string { return fmt.Sprint(p, key) }

// fromExperience tells whether a study fits its models to a claim list.
func fromExperience(study *desk.Study) bool { return study.Root().Get("experience") != nil }

// A studyForm lays the open study out as rows.
type studyForm struct {
	study *desk.Study
	rows  []form.Row
	// parts gives the part that each cell belongs to, by ID.
	parts map[string]part
}

// newStudyForm lays out a study. The chart's rows go below the main terms.
func newStudyForm(study *desk.Study, chartRows ...form.Row) *studyForm {
	f := &studyForm{study: study, parts: map[string]part{}}
	if study.Empty() {
		return f
	}
	top := part{}
	insurer := part{section: "insurer"}
	f.add(top, "rate", "deductible", "limit", "lives")
	f.add(insurer, "capital")
	f.rows = append(f.rows, chartRows...)
	for _, treaty := range f.members(treatyList) {
		f.heading("Treaty %d", treaty.index+1)
		f.add(treaty, "name", "quota_share", "ceding_commission")
		f.add(treaty, "excess_attachment", "excess_limit", "excess_premium")
	}
	f.heading("The coming year's trend")
	f.distribution(part{section: "trend"}, riskfile.Families())
	f.heading("Known claimants")
	f.add(part{section: "known"}, "allowance")
	for _, claimant := range f.members(claimantList) {
		f.heading("Known claimant %d", claimant.index+1)
		f.distribution(claimant, riskfile.Families(), "laser")
	}
	if fromExperience(study) {
		f.heading("Experience")
		f.add(part{section: "experience"}, "claims", "threshold", "shifted")
		f.table(yearList, "year", "exposure", "trend")
	} else {
		f.heading("Number of other claims")
		f.distribution(part{section: "count"}, riskfile.CountFamilies())
	}
	for _, model := range f.members(modelList) {
		f.heading("Claim size, model %d", model.index+1)
		f.add(model, "name")
		f.distribution(model, riskfile.Families(), "shift")
	}
	f.heading("The carrier")
	f.add(insurer, "tax", "fixed_expenses", "premium_expenses", "margin")
	f.add(insurer, "loss_threshold", "tolerance")
	f.heading("The study")
	f.add(top, "name", "months", "aggregating_deductible")
	return f
}

// cell makes the cell that edits one key of a part.
func (f *studyForm) cell(p part, key string) form.Cell {
	node := p.find(f.study.Root())
	about := riskfile.About(key)
	text := node.Value(key)
	cell := form.Cell{
		ID:      p.cellID(key),
		Text:    text,
		Shown:   shownValue(p, key, text),
		Problem: f.problem(node, key),
		Help:    about.Help,
		Prose:   about.Verbatim,
		Set: func(typed string, again bool) {
			f.study.Edit(again, func(root *intake.Node) { setValue(p.ensure(root), key, typed) })
		},
	}
	f.parts[cell.ID] = p
	return cell
}

// shownValue formats a key's text for display. For example, a tax of 0.35 shows as 35%.
func shownValue(p part, key, text string) string {
	about := riskfile.About(key)
	if text == "" {
		return about.Blank
	}
	number, err := figure.Number(text)
	if err != nil || about.Verbatim {
		return text
	}
	isRate := about.Percent || p.section == "trend"
	if isRate && number.Abs().InexactFloat64() <= 1 {
		return figure.Percent(number)
	}
	return figure.Exact(number)
}

// setValue stores typed text under a key. Blank text removes the key.
func setValue(node *intake.Node, key, text string) {
	switch {
	case intake.Clean(text) == "":
		node.Remove(node.Get(key))
	case riskfile.About(key).Verbatim && key != "year": // a year shows as typed, but is a number
		node.Section(key).SetText(text)
	default:
		node.Section(key).Set(text)
	}
}

// problem is the last of the study's problems with a key of a node, or empty.
func (f *studyForm) problem(node *intake.Node, key string) (message string) {
	at := cmp.Or(node.Get(key), node) // a missing key is reported on the node that lacks it
	for _, problem := range f.study.Problems() {
		if problem.Node == at && strings.HasSuffix("."+problem.Key, "."+key) {
			message = page.Sentence(problem.Message)
		}
	}
	return message
}

// add adds a labeled row for each key.
func (f *studyForm) add(p part, keys ...string) {
	for _, key := range keys {
		f.rows = append(f.rows, form.Row{
			Label:      riskfile.About(key).Label,
			LabelWidth: labelWidth,
			Cells:      []form.Cell{f.cell(p, key)},
		})
	}
}

func (f *studyForm) heading(format string, args ...any) {
	f.rows = append(f.rows, form.Row{Label: fmt.Sprintf(format, args...), Style: canvas.Accent})
}

// members gives a part for each member of a list.
func (f *studyForm) members(list part) (members []part) {
	for i := range list.findSection(f.study.Root()).Get(list.list).Items() {
		members = append(members, part{section: list.section, list: list.list, index: i})
	}
	return members
}

// distribution adds a choice of family, that family's keys, and the optional keys.
func (f *studyForm) distribution(p part, families []riskfile.Family, optional ...string) {
	name := p.find(f.study.Root()).Value("distribution")
	at := slices.IndexFunc(families, func(family riskfile.Family) bool {
		return intake.Fold(family.Name) == intake.Fold(name)
	})
	step := func(by int) {
		// With no family chosen, at is -1, and a step either way goes to an end of the list.
		from := max(at, min(-by, 0))
		next := families[(from+by+len(families))%len(families)]
		f.study.Edit(newUndoStep, func(root *intake.Node) {
			setFamily(p.ensure(root), next, optional)
		})
	}
	row := form.PickRow("Distribution", labelWidth, cmp.Or(name, "none"), step)
	choice := &row.Cells[0]
	choice.ID = p.cellID("distribution")
	choice.Help = "Choose the type of probability distribution, such as lognormal. If the " +
		"distribution is a table or a mixture, edit the study's file to change it."
	f.parts[choice.ID] = p
	f.rows = append(f.rows, row)
	if at >= 0 {
		f.add(p, families[at].Keys...)
		f.add(p, optional...)
	}
}

// setFamily changes a distribution's family, and drops the keys that the new one lacks.
func setFamily(node *intake.Node, family riskfile.Family, optional []string) {
	kept := slices.Concat([]string{"name"}, family.Keys, optional)
	for _, item := range slices.Clone(node.Items()) {
		if !slices.Contains(kept, item.Key) {
			node.Remove(item)
		}
	}
	node.Section("distribution").SetText(family.Name)
}

// table adds a header, and a row of cells for each member of a list.
func (f *studyForm) table(list part, keys ...string) {
	header := form.Row{Style: canvas.Faint, CellWidth: tableCellWidth}
	for _, key := range keys {
		header.Cells = append(header.Cells, form.Cell{Shown: riskfile.About(key).Label})
	}
	f.rows = append(f.rows, header)
	for _, member := range f.members(list) {
		row := form.Row{CellWidth: tableCellWidth}
		for _, key := range keys {
			row.Cells = append(row.Cells, f.cell(member, key))
		}
		f.rows = append(f.rows, row)
	}
}
