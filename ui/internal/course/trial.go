package course

import (
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
)

// A Trial is a step with its lab run on some settings.
type Trial struct {
	Step
	Settings Settings
	Watch    page.Page
	figures  figures
	shuffled []string // the choices, in the order that they are shown
}

// Try runs the step's lab on a rate book, with some of its settings changed.
func (s Step) Try(book *ratebook.Book, changed Settings) (*Trial, error) {
	t := &Trial{Step: s, Settings: Settings{}, figures: figures{}}
	maps.Copy(t.Settings, s.Set)
	maps.Copy(t.Settings, changed)
	b := &bench{book: book, settings: t.Settings, figures: t.figures, knobs: s.Knobs,
		chapter: s.Chapter}
	for key, text := range t.Settings {
		b.record(key, result{text: text})
	}
	if s.Choices != nil {
		t.shuffle()
	}
	if s.Lab == "" {
		return t, nil
	}
	run, ok := labs[s.Lab]
	if !ok {
		return nil, fmt.Errorf("there is no lab %q", s.Lab)
	}
	// A lab also supplies the figures for a text or a question, whose page must stay hidden.
	if watch := run(b); s.Knobs != nil || s.Chapter > 0 {
		t.Watch = watch
	}
	t.Knobs = b.knobs
	return t, b.err
}

var letters = []string{"A", "B", "C", "D"}

// shuffle orders the choices by the question's ID, so that they are in the same order each time.
func (t *Trial) shuffle() {
	random := rand.New(rand.NewPCG(uint64(crc32.ChecksumIEEE([]byte(t.ID))), 0))
	order := random.Perm(len(t.Choices))
	for _, i := range order {
		t.shuffled = append(t.shuffled, t.Choices[i])
	}
	right := slices.Index(order, 0)
	t.Answer = "choice"
	t.figures[t.Answer] = result{text: letters[right], value: float64(right), kind: letter,
		choices: len(order)}
}

var placeholder = regexp.MustCompile(`\{[\w.]+\}`)

// Fill puts the figures into a text.
func (t *Trial) Fill(text string) string {
	return placeholder.ReplaceAllStringFunc(text, func(name string) string {
		if f, ok := t.figures[strings.Trim(name, "{}")]; ok {
			return f.text
		}
		return name
	})
}

// Page is what the student reads: the paragraphs, and any choices.
func (t *Trial) Page() (p page.Page) {
	for i, paragraph := range t.Text {
		if i > 0 {
			p.Gap()
		}
		p.Add(page.Line{Text: t.Fill(paragraph)})
	}
	for i, choice := range t.shuffled {
		p.Add(page.Line{Indent: 2, Text: letters[i] + ". " + t.Fill(choice)})
	}
	return p
}

// Mark tells whether an answer is right, and what to say of it. An answer that
// cannot be read is an error, and does not count as a try.
func (t *Trial) Mark(answer string) (right bool, say string, err error) {
	want := t.figures[t.Answer]
	got, err := want.read(answer)
	switch {
	case err != nil:
		return false, "", err
	case want.matches(got):
		return true, "Right. " + t.Fill(t.Because), nil
	}
	for _, mistake := range t.Mistakes {
		if wrong, ok := t.figures[mistake.Figure]; ok && wrong.matches(got) {
			return false, "Not quite. " + t.Fill(mistake.Say), nil
		}
	}
	return false, "Not quite. " + t.Fill(t.Hint), nil
}

// Solution is the right answer, as it could be typed.
func (t *Trial) Solution() string { return t.figures[t.Answer].text }

// Explained gives the right answer and the reason for it.
func (t *Trial) Explained() string {
	return "The answer is " + t.Solution() + ". " + t.Fill(t.Because)
}

type figures map[string]result

// A result is one of a lab's figures.
type result struct {
	text    string
	value   float64
	within  float64 // how far from value an answer may be and still be right
	kind    resultKind
	choices int // how many there are, for a letter
}

type resultKind int

const (
	plainNumber resultKind = iota
	percentage
	yesOrNo
	letter // of a choice; its value counts from 0 for A
)

func (r result) matches(value float64) bool { return math.Abs(value-r.value) <= r.within+1e-9 }

// read parses an answer. Yes is 1 and no is 0. For a percentage, "25" means 25%.
func (r result) read(answer string) (float64, error) {
	if r.kind == letter {
		at := slices.Index(letters[:r.choices], strings.ToUpper(strings.Trim(answer, " .)")))
		if at < 0 {
			return 0, fmt.Errorf("type one letter, from A to %s", letters[r.choices-1])
		}
		return float64(at), nil
	}
	if r.kind == yesOrNo {
		switch intake.Fold(answer) {
		case "y", "yes":
			return 1, nil
		case "n", "no":
			return 0, nil
		}
		return 0, fmt.Errorf("type yes or no")
	}
	number, err := figure.Number(answer)
	value := number.InexactFloat64()
	percentSignLeftOff := !strings.Contains(answer, "%") && value >= 1
	if r.kind == percentage && percentSignLeftOff {
		value /= 100
	}
	return value, err
}
