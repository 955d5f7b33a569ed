// Package sample holds the example files that ship in the program.
package sample

import (
	"embed"
	"fmt"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet"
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
	{"quote", "quote", "a quote for a group of 240 employees", "quote.toml"},
	{"proposal", "quote", "the same quote with options and aggregate coverage", "proposal.toml"},
	{"renewal", "quote", "a renewal with four tiers, a laser, experience and the current contract",
		"renewal.toml"},
	{"monthly", "experience", "a made-up monthly claims report", "monthly.csv"},
	{"large", "experience --large", "the large claimant report for the same group", "large.csv"},
	{"census", "census", "a broker's census, with a row for each employee", "census.csv"},
	{"batch", "batch", "a table of three quotes, with a row for each", "batch.csv"},
	{"cover", "cover", "aggregate stop loss with parameter uncertainty", "cover.toml"},
	{"cover-table", "cover", "a table of total claims, with an experience refund",
		"cover-table.toml"},
	{"cover-policies", "cover", "the individual risk model, from a list of policies",
		"cover-policies.toml"},
	{"cover-moments", "cover", "approximations from only a mean and standard deviation",
		"cover-moments.toml"},
	{"cover-history", "cover", "burning cost from yearly loss ratios", "cover-history.toml"},
	{"cover-large-claims", "cover", "coverage of only the claims above an amount",
		"cover-large-claims.toml"},
	{"cover-largest", "cover", "coverage of only the three largest claims", "cover-largest.toml"},
	{"cover-frequency", "cover", "coverage for a high number of claims", "cover-frequency.toml"},
	{"cover-ruin", "cover", "the chance of ruin, and the capital needed", "cover-ruin.toml"},
	{"cover-uncertainty", "cover", "parameter uncertainty, from groups' loss ratios",
		"cover-uncertainty.toml"},
	{"cover-who-pays", "cover", "who pays each claim under several reinsurance treaties",
		"cover-who-pays.toml"},
	{"study", "study", "Chan and Joaquin's published study of Victory Trust", "study.toml"},
	{"study-experience", "study",
		"a study of a claim list; first save the claims example as claims.csv",
		"study-experience.toml"},
	{"claims", "fit", "a made-up list of large claims", "claims.csv"},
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
	suggestion := intake.Suggest(name, names)
	return nil, fmt.Errorf("there is no example %s; %s", figure.Quoted(name), suggestion)
}

// Worksheet gives the sample quote, adapted to a book. If the book does not offer
// one of the sample's terms, the middle of the book's choices is used instead.
func Worksheet(book *ratebook.Book) (worksheet.Sheet, error) {
	data, err := Read("quote")
	if err != nil {
		return worksheet.Sheet{}, err
	}
	file, err := worksheet.Parse("the sample", data)
	if err != nil {
		return worksheet.Sheet{}, err
	}
	sheet := file.Sheet
	// Some terms are checked only once others are right, so one pass may not be enough.
	for range 3 {
		for _, problem := range sheet.Price(book, time.Time{}).Problems {
			adapt(&sheet, book, problem.Field)
		}
	}
	return sheet, nil
}

// adapt tries a field's choices from the middle on, until the book accepts one.
func adapt(sheet *worksheet.Sheet, book *ratebook.Book, f worksheet.Field) {
	if f == worksheet.Start {
		sheet.Set(f, book.BaseMonth().String())
	}
	choices := f.Choices(book)
	for i := range choices {
		sheet.Set(f, choices[(len(choices)/2+i)%len(choices)].Text)
		if _, refused := sheet.Price(book, time.Time{}).Problem(f); !refused {
			return
		}
	}
	if choices == nil && f != worksheet.Start {
		sheet.Set(f, "")
	}
}
