package command

import (
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// A fileAnswer is what a broker's file should come to, by a separate count.
type fileAnswer struct {
	Male, Female []int
	Units        *int `json:"dependent_units"`
	Claims       int
	Mu           float64 // the mean log amount
	SameAs       string  `json:"same_as"`
	// The file must be refused with the first of these words, and may be with the second.
	Refusal   string `json:"error_mentions"`
	OrRefusal string `json:"or_mentions"`
}

func decode[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return value
}

func TestFilesAsBrokersSendThem(t *testing.T) {
	paths, _ := filepath.Glob("testdata/files/*")
	paths = slices.DeleteFunc(paths, func(path string) bool { return filepath.Ext(path) == ".json" })
	if len(paths) < 45 {
		t.Fatalf("found only %d files", len(paths))
	}
	for _, path := range paths {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			want := decode[fileAnswer](t, read(t, strings.TrimSuffix(path, filepath.Ext(path))+".json"))
			args := []string{"census", path, "--start", "2027-01", "--format", "json"}
			switch kind, _, _ := strings.Cut(name, "-"); kind {
			case "claims":
				args = []string{"fit", path, "--format", "json"}
			case "batch":
				args = []string{"batch", path}
			}
			if name == "batch-formula-no-value.xlsx" { // we work no formulas
				want.Refusal = want.OrRefusal
			}
			got := run("", args...)
			switch {
			case want.Refusal != "":
				if got.code != 1 || !strings.Contains(strings.ReplaceAll(got.err, path, ""), want.Refusal) {
					t.Errorf("got %+v, want a refusal with %q", got, want.Refusal)
				}
			case got.code != 0:
				t.Error(got.err)
			default:
				checkFile(t, got, want)
			}
		})
	}
}

func checkFile(t *testing.T, got outcome, want fileAnswer) {
	switch {
	case want.SameAs != "":
		if clean := succeed(t, want.SameAs, "batch", "-"); got.out != clean {
			t.Errorf("got\n%swant\n%s", got.out, clean)
		}
	case want.Claims > 0:
		type fit struct {
			Distribution string
			Parameters   struct{ Mu float64 }
		}
		ranking := decode[struct {
			Claims int
			Fits   []fit
		}](t, got.out)
		at := slices.IndexFunc(ranking.Fits, func(f fit) bool { return f.Distribution == "lognormal" })
		if ranking.Claims != want.Claims || at < 0 || math.Abs(ranking.Fits[at].Parameters.Mu-want.Mu) > 1e-4 {
			t.Errorf("got %+v, want %+v", ranking, want)
		}
	default:
		counted := decode[fileAnswer](t, got.out)
		sameUnits := (counted.Units == nil) == (want.Units == nil) &&
			(want.Units == nil || *counted.Units == *want.Units)
		if !slices.Equal(counted.Male, want.Male) || !slices.Equal(counted.Female, want.Female) || !sameUnits {
			t.Errorf("got %s%s", strings.Join(strings.Fields(got.out), ""), got.err)
		}
	}
}
