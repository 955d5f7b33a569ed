// Package course is the training course: lessons, whose words are in text files
// and whose figures come from the engine, and practice briefs.
package course

import (
	"bytes"
	"embed"
	"fmt"
	"io/fs"
	"maps"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
	"github.com/pelletier/go-toml/v2"
)

//go:embed lessons/*.toml
var files embed.FS

// A Lesson is a few steps on one subject.
type Lesson struct {
	Title string
	Steps []Step `toml:"step"`
}

// A Step is something to change and watch, or a question. In its texts, {name}
// stands for a figure from its lab.
type Step struct {
	Lab   string
	Set   Settings
	Text  []string
	Knobs []Knob `toml:"knob"`

	// A question has an ID, under which a right answer is remembered.
	ID      string
	Answer  string // the figure asked for
	Because string
	Hint    string
	Slips   []Slip `toml:"slip"`
	// Vary has other values for the settings, with which the question is also practice.
	Vary map[string][]string
}

// Settings are a lab's inputs, by name, as they would be typed.
type Settings map[string]string

// A Knob is a setting that the student steps through. A knob without Values is a
// worksheet field, and offers the choices that the book has for that field.
type Knob struct {
	Key, Label string
	Values     []string
}

// A Slip is a student's likely mistake: the figure that it leads to, and the reply.
type Slip struct {
	Figure, Say string
}

// Lessons reads the course.
func Lessons() ([]Lesson, error) {
	names, err := fs.Glob(files, "lessons/*.toml")
	if err != nil {
		return nil, err
	}
	lessons := make([]Lesson, len(names))
	for i, name := range names {
		data, err := files.ReadFile(name)
		if err == nil {
			err = toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(&lessons[i])
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return lessons, nil
}

// Questions lists the IDs of the lesson's questions.
func (l Lesson) Questions() (ids []string) {
	for _, step := range l.Steps {
		if step.ID != "" {
			ids = append(ids, step.ID)
		}
	}
	return ids
}

// Drill makes practice from the questions that can be varied.
// The same number always gives the same figures.
func Drill(lessons []Lesson, number int) Lesson {
	random := rand.New(rand.NewPCG(uint64(number), 1))
	drill := Lesson{Title: fmt.Sprint("Practice set ", number)}
	for _, lesson := range lessons {
		for _, step := range lesson.Steps {
			if step.Vary == nil {
				continue
			}
			step.ID = fmt.Sprint("drill-", number, "-", step.ID)
			step.Set = maps.Clone(step.Set)
			for _, key := range slices.Sorted(maps.Keys(step.Vary)) {
				step.Set[key] = pick(random, step.Vary[key]...)
			}
			drill.Steps = append(drill.Steps, step)
		}
	}
	return drill
}

// A Trial is a step with its lab run on some settings.
type Trial struct {
	Step
	Settings Settings
	Watch    page.Page
	figures  figures
}

// Try runs the step's lab, with some of its settings changed.
func (s Step) Try(changed Settings) (*Trial, error) {
	t := &Trial{Step: s, Settings: maps.Clone(s.Set), figures: figures{}}
	if t.Settings == nil {
		t.Settings = Settings{}
	}
	maps.Copy(t.Settings, changed)
	run, ok := labs[s.Lab]
	if !ok {
		return nil, fmt.Errorf("there is no lab %q", s.Lab)
	}
	b := &bench{settings: t.Settings, figures: t.figures, knobs: s.Knobs}
	t.Watch = run(b)
	t.Knobs = b.knobs
	return t, b.err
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

// Mark tells whether an answer is right, and what to say of it.
func (t *Trial) Mark(answer string) (right bool, say string) {
	want := t.figures[t.Answer]
	got, err := want.read(answer)
	switch {
	case err != nil:
		return false, err.Error()
	case want.matches(got):
		return true, "Right. " + t.Fill(t.Because)
	}
	for _, mistake := range t.Slips {
		if t.figures[mistake.Figure].matches(got) {
			return false, "Not quite. " + t.Fill(mistake.Say)
		}
	}
	return false, "Not quite. " + t.Fill(t.Hint)
}

// Solution is the right answer, as it could be typed.
func (t *Trial) Solution() string { return t.figures[t.Answer].text }

type figures map[string]result

// A result is one of a lab's figures.
type result struct {
	text   string
	value  float64
	within float64 // how far from value an answer may be and still be right
	kind   resultKind
}

type resultKind int

const (
	plainNumber resultKind = iota
	percentage
	yesOrNo
)

func (r result) matches(value float64) bool { return math.Abs(value-r.value) <= r.within+1e-9 }

// read parses an answer. Yes is 1 and no is 0. For a percentage, "25" means 25%.
func (r result) read(answer string) (float64, error) {
	if r.kind == yesOrNo {
		switch intake.Fold(answer) {
		case "y", "yes":
			return 1, nil
		case "n", "no":
			return 0, nil
		}
		return 0, fmt.Errorf("answer yes or no")
	}
	number, err := figure.Number(answer)
	value := number.InexactFloat64()
	percentSignLeftOff := !strings.Contains(answer, "%") && value >= 1
	if r.kind == percentage && percentSignLeftOff {
		value /= 100
	}
	return value, err
}
