package app

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/form"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet/riskfile"
)

// A studyDesk holds the open study. Its history is of the file's own text, so
// whatever is typed can be undone, drafted and saved.
type studyDesk struct {
	m        *model
	document document
	screen   *riskScreen
	history[string]
	// following is true while the study is only a view of the open quote.
	following bool
	followed  pricedSheet

	// These are always those of the current text.
	root     *intake.Node
	file     *riskfile.Study
	problems []intake.Problem
	// claimsText leaves out what the claims do not depend on, so that a new rate
	// or treaty needs no new transform.
	claimsText string

	work   job[string, *riskfile.Worked]
	result *report.Study
}

func newStudyDesk(m *model) *studyDesk {
	d := &studyDesk{m: m, following: true}
	d.document = document{content: d, kind: store.Study}
	d.screen = &riskScreen{m: m, desk: d}
	d.onChange = d.read
	d.reset("", true)
	d.onChange = func() {
		d.read()
		m.keepDraft(&d.document)
	}
	return d
}

func (d *studyDesk) read() {
	root, _ := intake.ParseDocument("", []byte(d.now)) // it is our own writing
	d.root, d.result = cmp.Or(root, &intake.Node{}), nil
	reader := intake.NewReader("", d.root)
	d.file = riskfile.ReadStudy(reader)
	d.problems = reader.Problems()
	claims := d.root.Clone()
	for _, key := range []string{"name", "note", "rate", "insurer", "reinsurance"} {
		claims.Remove(claims.Get(key))
	}
	d.claimsText = claims.String()
}

func (d *studyDesk) change(again bool, edit func(root *intake.Node)) {
	root := d.root.Clone()
	edit(root)
	d.following = false
	d.set(root.String(), again, d.m.here())
}

func (d *studyDesk) title() string { return cmp.Or(d.root.Value("name"), "New study") }

// encode names a claim list that is beside the file by a relative path, so
// that the two can be moved together. In memory the path is absolute.
func (d *studyDesk) encode(draft bool) []byte {
	root := d.root.Clone()
	if list := root.Get("experience").Get("claims"); list != nil && !draft {
		if relative, err := filepath.Rel(filepath.Dir(d.document.path), filepath.FromSlash(list.Text)); err == nil && filepath.IsLocal(relative) {
			list.SetText(filepath.ToSlash(relative))
		}
	}
	return []byte(root.String())
}

func (d *studyDesk) load(path string, data []byte, clean bool) error {
	name := cmp.Or(path, "the draft")
	reader, err := riskfile.OpenStudy(name, data)
	if err != nil {
		return err
	}
	// A wrong value can be mended on the screen; a key that does not belong cannot.
	riskfile.ReadStudy(reader)
	for _, problem := range reader.Problems() {
		if problem.Unknown {
			err = errors.Join(err, problem)
		}
	}
	if err != nil {
		return err
	}
	root := reader.Node()
	if list := root.Get("experience").Get("claims"); list != nil && list.Text != "" && !filepath.IsAbs(list.Text) {
		if absolute, err := filepath.Abs(filepath.Join(filepath.Dir(path), list.Text)); err == nil {
			list.SetText(filepath.ToSlash(absolute))
		}
	}
	d.begin(root.String(), clean, false)
	d.m.screen = d.screen
	return nil
}

func (d *studyDesk) begin(text string, clean, following bool) {
	d.document.path, d.document.seen, d.following = "", "", following
	d.screen.editor = form.Form{}
	d.reset(text, clean)
}

// follow makes the study that of the open quote, or empty if there can be none.
func (d *studyDesk) follow() {
	d.followed = pricedSheet{d.m.book, d.m.quote.now.sheet}
	text := ""
	if q := d.m.quote.proposal.Quote; q.Priced() {
		text = riskfile.FromQuote(d.m.book, q).String()
	}
	d.begin(text, true, true)
}

func (d *studyDesk) loadSample() {
	data, err := sample.Read("study")
	if err == nil {
		err = d.load("the sample", data, true)
	}
	if err != nil {
		d.m.fail("Not loaded", err)
	}
}

func (d *studyDesk) refresh() {
	if d.following && d.document.path == "" && d.followed != (pricedSheet{d.m.book, d.m.quote.now.sheet}) {
		d.follow()
	}
	if file := d.file; len(d.problems) == 0 {
		d.work.want(d.m, d.claimsText, func() (*riskfile.Worked, error) { return file.Work("") })
		if worked, ready, _ := d.work.answer(d.claimsText); ready && d.result == nil {
			d.result = report.Assess(file, worked)
		}
	}
}

func (d *studyDesk) browse() {
	d.m.browse(&picker{title: "Open a study", endings: []string{".toml"}, pick: d.m.open, recent: d.m.home.Settings().Recent,
		describe: func(path string) (label, note string) {
			data, _ := intake.ReadFile(path, intake.MaxDocument)
			root, err := intake.ParseDocument(path, data)
			if err != nil || !riskfile.IsStudy(root) {
				return "", ""
			}
			return cmp.Or(root.Value("name"), "No name") + " (" + filepath.Base(path) + ")", root.Value("lives") + " lives at " + root.Value("rate")
		}})
}

// needResult tells whether there are results, and says so if there are not.
func (d *studyDesk) needResult() bool {
	if d.result == nil {
		d.m.warn("The study has no results yet.")
	}
	return d.result != nil
}

func (d *studyDesk) print(ending string) {
	if d.needResult() {
		d.m.print(d.result.Title(), d.document.fileName("-risk"+ending), d.result.Page())
	}
}

func (d *studyDesk) simulate() {
	const years = 100_000
	if !d.needResult() {
		return
	}
	result := d.result
	d.m.await("Simulating 100,000 years of each model", func(ctx context.Context, progress func(float64)) finished {
		simulated, err := result.Simulated(ctx, years, 1, func(done int) { progress(float64(done) / float64(years*len(result.Models))) })
		if err != nil {
			return func() { d.m.fail("Not simulated", err) }
		}
		return func() {
			d.result = simulated // it prints with the study until something changes
			d.m.show("Simulation", func(int) page.Page { return simulated.Simulation()[1:] })
		}
	})
}

func (d *studyDesk) importClaims() {
	if d.now == "" {
		d.m.warn("Start a study first: finish the worksheet, or load the sample.")
		return
	}
	d.m.browse(&picker{title: "Import a claim list (year, amount)", endings: tableEndings, pick: func(path string) { d.readClaims(path, riskfile.Picks{}) }})
}

func (d *studyDesk) readClaims(path string, picks riskfile.Picks) {
	m := d.m
	m.await("Reading "+filepath.Base(path), func(context.Context, func(float64)) finished {
		var list *riskfile.ClaimList
		data, err := intake.ReadFile(path, intake.MaxTable)
		if err == nil {
			list, err = riskfile.ReadClaims(filepath.Base(path), data, picks, true)
		}
		if doubt, ok := errors.AsType[*riskfile.Doubt](err); ok {
			var choices []item
			for _, choice := range doubt.Choices {
				choices = append(choices, item{label: choice, run: func() { d.readClaims(path, picks.With(doubt, choice)) }})
			}
			return func() { m.ask("Import a claim list", "Which is the claims' "+doubt.Kind+"?", choices...) }
		} else if err != nil {
			return func() { m.fail("Not imported", err) }
		}
		return func() {
			d.change(false, func(root *intake.Node) { riskfile.UseClaimList(root, path, list, picks) })
			d.screen.focusProblem()
			m.say("%s Now give each year's lives and trend.", strings.Join(list.Notes, " "))
		}
	})
}
