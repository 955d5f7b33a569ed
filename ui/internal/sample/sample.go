// Package sample holds the example files that ship in the program.
package sample

import (
	"embed"
	"fmt"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

//go:embed files
var files embed.FS

// A Sample is an example file and the command that reads it.
type Sample struct {
	Name, Command, About string
	file                 string
}

// All lists the samples.
var All = []Sample{
	{"quote", "quote", "a worksheet for a group of 240", "quote.toml"},
	{"proposal", "quote", "the same with options and aggregate cover", "proposal.toml"},
	{"census", "census", "a broker's census, a row for each employee", "census.csv"},
	{"batch", "batch", "three quotes, a row each", "batch.csv"},
}

// Read gives the sample with a name.
func Read(name string) ([]byte, error) {
	var names []string
	for _, s := range All {
		if s.Name == name {
			return files.ReadFile("files/" + s.file)
		}
		names = append(names, s.Name)
	}
	return nil, fmt.Errorf("there is no example %s; %s", figure.Quoted(name), intake.Suggest(name, names))
}
