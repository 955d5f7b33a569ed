// Style fails if an if statement's header assigns to a variable that outlives it,
// since a reader looks there only for a condition. With -counts it also says how
// often the code outside tests has each habit that makes it dense.
//
//	go run .ci/style.go [-counts] FOLDER...
package main

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"
)

const (
	widestLine = 100
	tabWidth   = 4
)

// A tally counts lines, and each habit in them.
type tally struct {
	lines, codeLines                      int // code is what is not blank or a comment
	ifHeaders, pairs, closures, longLines int
}

func main() {
	showCounts := flag.Bool("counts", false, "print the counts for each 1,000 lines")
	flag.Parse()
	var product, tests tally
	for _, folder := range flag.Args() {
		err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
			switch {
			case err != nil || filepath.Ext(path) != ".go":
				return err
			case strings.HasSuffix(path, "_test.go"):
				return tests.addFile(path)
			}
			return product.addFile(path)
		})
		if err != nil {
			log.Fatal(err)
		}
	}
	if *showCounts {
		product.print()
	}
	if product.ifHeaders+tests.ifHeaders > 0 {
		os.Exit(1)
	}
}

func (t *tally) addFile(path string) error {
	source, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, source, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	t.addLines(string(source))
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.IfStmt:
			if assignsToOuter(node.Init) {
				t.ifHeaders++
				fmt.Printf("%s: move the assignment out of the if header\n", positions.Position(node.Pos()))
			}
		case *ast.AssignStmt:
			if len(node.Rhs) > 1 {
				t.pairs++
			}
		case *ast.FuncLit:
			t.closures++
		}
	}
	return nil
}

func (t *tally) addLines(source string) {
	for line := range strings.Lines(source) {
		t.lines++
		if code := strings.TrimSpace(line); code != "" && !strings.HasPrefix(code, "//") {
			t.codeLines++
		}
		line = strings.ReplaceAll(strings.TrimRight(line, "\r\n"), "\t", strings.Repeat(" ", tabWidth))
		if utf8.RuneCountInString(line) > widestLine {
			t.longLines++
		}
	}
}

func assignsToOuter(statement ast.Stmt) bool {
	switch statement := statement.(type) {
	case *ast.AssignStmt:
		return statement.Tok != token.DEFINE
	case *ast.IncDecStmt:
		return true
	}
	return false
}

func (t *tally) print() {
	fmt.Printf("%5.1f assignments in an if header\n", perThousand(t.ifHeaders, t.codeLines))
	fmt.Printf("%5.1f paired assignments, like a, b = x, y\n", perThousand(t.pairs, t.codeLines))
	fmt.Printf("%5.1f closures\n", perThousand(t.closures, t.codeLines))
	fmt.Printf("%5.1f lines over %d columns\n", perThousand(t.longLines, t.lines), widestLine)
}

func perThousand(count, lines int) float64 { return 1000 * float64(count) / float64(lines) }
