// Package course is the training course: lessons, whose words are in text files
// and whose figures come from the engine, and practice briefs.
package course

import (
	"bytes"
	"embed"
	"fmt"
	"io/fs"

	"github.com/pelletier/go-toml/v2"
)

//go:embed lessons/*.toml
var files embed.FS

// A Lesson is a few steps on one subject.
type Lesson struct {
	Title string
	// Topic groups the lessons in the result of the test. A lesson without one is optional.
	Topic string
	Steps []Step `toml:"step"`
	// Reasons are questions that ask why. Only the test uses them.
	Reasons []Step `toml:"reason"`
}

// IsOptional is true of a lesson that is not on the first-day path.
func (l Lesson) IsOptional() bool { return l.Topic == "" }

// A Step is something to read, something to change and watch, or a question. In its
// texts, {name} stands for one of its settings, or for a figure from its lab.
type Step struct {
	Lab   string
	Set   Settings
	Text  []string
	Knobs []Knob `toml:"knob"`
	// Chapter is the part of the handout to show, counted from 1.
	Chapter int

	// A question has an ID, under which a right answer is remembered.
	ID     string
	Answer string // the figure asked for
	// Choices replace Answer in a multiple-choice question. The first one is right.
	Choices  []string
	Because  string
	Hint     string
	Mistakes []Mistake `toml:"mistake"`
	// Vary has other values for the settings, with which the question can be in the test.
	// An empty list stands for the rate book's choices in that field.
	Vary map[string][]string
	// InPractice is true if the question is in every practice set too.
	InPractice bool `toml:"in_practice"`
	// Needs are terms, like "tiers=4", that a rate book must offer for the question to apply.
	Needs []string

	Topic string `toml:"-"` // its lesson's
}

// IsQuestion tells whether the step takes an answer.
func (s Step) IsQuestion() bool { return s.ID != "" }

// Settings are a lab's inputs, by name, as they would be typed.
type Settings map[string]string

// A Knob is a setting that the student steps through. A knob without Values is a
// worksheet field, and offers the choices that the book has for that field.
type Knob struct {
	Key, Label string
	Values     []string
}

// A Mistake is one that a student is likely to make: the figure that it leads to, and the reply.
type Mistake struct {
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
		for _, steps := range [][]Step{lessons[i].Steps, lessons[i].Reasons} {
			for j := range steps {
				steps[j].Topic = lessons[i].Topic
			}
		}
	}
	return lessons, nil
}

// Questions lists the IDs of the lesson's questions.
func (l Lesson) Questions() (ids []string) {
	for _, step := range l.Steps {
		if step.IsQuestion() {
			ids = append(ids, step.ID)
		}
	}
	return ids
}
