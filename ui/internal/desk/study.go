package desk

import (
	"cmp"
	"errors"
	"path/filepath"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/sample"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet/riskfile"
)

// A Study is the open study. Its history is of the file's own text, so whatever
// is typed can be undone, drafted and saved.
type Study struct {
	Document
	history history[string]
	// following is true while the study is only a view of the open quote.
	following bool
	followed  Input

	// These are always those of the current text.
	root     *intake.Node
	file     *riskfile.Study
	problems []intake.Problem
	// claimsText is the study without the keys that the claims do not depend on,
	// so that a new rate or treaty does not recalculate the claim distributions.
	claimsText string

	work   Job[string, *riskfile.Worked]
	result *report.Study
}

func newStudy(d *Desk) *Study {
	s := &Study{following: true}
	s.Document = Document{Kind: store.Study, desk: d, content: s, edits: &s.history}
	s.began()
	s.history.onChange = s.reparse
	s.history.reset("", clean)
	s.history.onChange = s.onChange // only now, so that starting up writes no draft
	return s
}

func (s *Study) onChange() {
	s.reparse()
	s.keepDraft()
}

// reparse updates everything that is derived from the text.
func (s *Study) reparse() {
	s.root = parseOwn(s.history.now)
	s.result = nil
	reader := intake.NewReader("", s.root)
	s.file = riskfile.ReadStudy(reader)
	s.problems = reader.Problems()
	claims := s.root.Clone()
	for _, key := range []string{"name", "note", "rate", "insurer", "reinsurance"} {
		claims.Remove(claims.Get(key))
	}
	s.claimsText = claims.String()
}

// parseOwn parses text that this program wrote, so the syntax is always valid.
func parseOwn(text string) *intake.Node {
	root, _ := intake.ParseDocument("", []byte(text))
	return cmp.Or(root, &intake.Node{})
}

// Empty tells that there is nothing to study yet.
func (s *Study) Empty() bool { return s.history.now == "" }

// Root is the study as a document. Only Edit may change it.
func (s *Study) Root() *intake.Node { return s.root }

// File is the study as far as it could be read.
func (s *Study) File() *riskfile.Study { return s.file }

// Problems lists what keeps the study from being calculated.
func (s *Study) Problems() []intake.Problem { return s.problems }

// Result is nil until the study as it stands has been calculated.
func (s *Study) Result() *report.Study { return s.result }

// Err says why the study as it stands could not be calculated.
func (s *Study) Err() error {
	_, _, err := s.work.Answer(s.claimsText)
	return err
}

// KeepSimulation keeps a simulated result, which prints with the study until the next change.
func (s *Study) KeepSimulation(simulated *report.Study) { s.result = simulated }

// ModelNames lists the models. Models that are fitted to experience are not known
// until the fits finish, so their names come from the last calculation.
func (s *Study) ModelNames() []string {
	models := s.file.Models
	if models == nil && s.work.result != nil {
		models = s.work.result.Models
	}
	var names []string
	for _, model := range models {
		names = append(names, model.Name)
	}
	if names == nil {
		return []string{"best fit"}
	}
	return names
}

// Edit makes one undoable change. With again, the change replaces the previous edit.
func (s *Study) Edit(again bool, edit func(root *intake.Node)) {
	s.following = false
	s.history.edit(again, s.desk.config.Bookmark(), func(text string) string {
		root := parseOwn(text)
		edit(root)
		edited := root.String()
		if s.outgrows(len(edited), func() int { return len(text) }) {
			return text
		}
		return edited
	})
}

func (s *Study) subject() string    { return s.root.Value(s.subjectKey()) }
func (s *Study) subjectKey() string { return "name" }

// claimList is the node that holds the path of the claim list, or nil.
func claimList(root *intake.Node) *intake.Node { return root.Get("experience").Get("claims") }

// encode names a claim list that is beside the file by a relative path, so
// that the two can be moved together. In memory the path is absolute.
func (s *Study) encode(path string) []byte {
	root := s.root.Clone()
	if list := claimList(root); list != nil && path != "" {
		relative, err := filepath.Rel(filepath.Dir(path), filepath.FromSlash(list.Text))
		if err == nil && filepath.IsLocal(relative) {
			list.SetText(filepath.ToSlash(relative))
		}
	}
	return []byte(root.String())
}

func (s *Study) checkReopens(path string, data []byte) error {
	_, err := openStudy(path, data)
	return err
}

// openStudy allows a wrong value, which can be fixed on the screen, but not a key
// that does not belong.
func openStudy(name string, data []byte) (*intake.Node, error) {
	reader, err := riskfile.OpenStudy(name, data)
	if err != nil {
		return nil, err
	}
	riskfile.ReadStudy(reader)
	for _, problem := range reader.Problems() {
		if problem.Unknown {
			err = errors.Join(err, problem)
		}
	}
	return reader.Node(), err
}

func (s *Study) load(path string, data []byte, state saveState) (string, error) {
	root, err := openStudy(cmp.Or(path, "the unsaved study"), data)
	if err != nil {
		return "", err
	}
	list := claimList(root)
	hasRelativePath := list != nil && list.Text != "" && !filepath.IsAbs(list.Text)
	if hasRelativePath {
		if absolute, err := filepath.Abs(filepath.Join(filepath.Dir(path), list.Text)); err == nil {
			list.SetText(filepath.ToSlash(absolute))
		}
	}
	s.following = false
	s.begin(root.String(), state)
	return "", nil
}

func (s *Study) begin(text string, state saveState) {
	s.path = ""
	s.seen = ""
	s.history.reset(text, state)
	s.began()
}

// Follow builds the study from the open quote. If the quote has no price, the study is empty.
func (s *Study) Follow() {
	s.followed = s.desk.Quote.Input()
	text := ""
	if q := s.desk.Quote.Quoted(); q.Priced() {
		text = riskfile.FromQuote(s.desk.book, q).String()
	}
	s.following = true
	s.begin(text, clean)
}

// LoadSample starts on the sample study.
func (s *Study) LoadSample() error {
	data, err := sample.Read("study")
	if err == nil {
		_, err = s.load("the sample", data, clean)
	}
	return err
}

// Refresh catches up with the quote, and starts calculating the results.
func (s *Study) Refresh() {
	followsQuote := s.following && s.path == ""
	if followsQuote && s.followed != s.desk.Quote.Input() {
		s.Follow()
	}
	if len(s.problems) > 0 {
		return
	}
	file := s.file
	s.work.Want(s.desk, s.claimsText, func() (*riskfile.Worked, error) { return file.Work("") })
	if worked, ready, _ := s.work.Answer(s.claimsText); ready && s.result == nil {
		s.result = report.Assess(file, worked)
	}
}
