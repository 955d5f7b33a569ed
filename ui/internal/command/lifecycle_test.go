package command

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/ratebook"
)

// An office works on one quote file, on a day that the test can move.
type office struct {
	testing.TB
	folder, quote string
	today         time.Time
}

func newOffice(t testing.TB, example string) *office {
	t.Setenv("STOPLOSS_HOME", t.TempDir())
	o := &office{TB: t, folder: t.TempDir(), today: time.Date(2027, time.March, 1, 9, 0, 0, 0, time.UTC)}
	o.quote = o.path("acme.toml")
	write(t, o.quote, succeed(t, "", "example", example))
	return o
}

func (o *office) path(name string) string { return filepath.Join(o.folder, name) }

// try runs a command on the quote.
func (o *office) try(command string, args ...string) outcome {
	var out, err bytes.Buffer
	world := World{strings.NewReader(""), &out, &err, func() time.Time { return o.today }}
	code := Run(append([]string{command, o.quote}, args...), world)
	return outcome{code, out.String(), err.String()}
}

func (o *office) do(command string, args ...string) string {
	o.Helper()
	got := o.try(command, args...)
	if got.code != 0 {
		o.Fatalf("%s exited %d: %s", command, got.code, got.err)
	}
	return got.out
}

// refuses checks that a command fails with a message, prints nothing and leaves the file alone.
func (o *office) refuses(message, command string, args ...string) {
	o.Helper()
	before := read(o, o.quote)
	got := o.try(command, args...)
	if got.code != 1 || got.out != "" {
		o.Errorf("%s exited %d and printed %d bytes", command, got.code, len(got.out))
	}
	mustHave(o, got.err, message)
	if read(o, o.quote) != before {
		o.Errorf("%s changed the file", command)
	}
}

func (o *office) edit(from, to string) {
	o.Helper()
	text := read(o, o.quote)
	mustHave(o, text, from)
	write(o, o.quote, strings.Replace(text, from, to, 1))
}

// book copies the built-in book, with a change to its book.toml.
func (o *office) book(change func(string) string) string {
	folder := o.TempDir()
	if err := os.CopyFS(folder, ratebook.EmbeddedFiles()); err != nil {
		o.Fatal(err)
	}
	settings := filepath.Join(folder, "book.toml")
	write(o, settings, change(read(o, settings)))
	return folder
}

func (o *office) bookWithLimits(limits string) string {
	return o.book(func(settings string) string { return settings + "\n[limits]\n" + limits })
}

// mustHave ignores how the text is spaced or wrapped.
func mustHave(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

func TestARevisionReprintsAsItWasIssued(t *testing.T) {
	o := newOffice(t, "proposal")
	first := o.do("issue")
	mustHave(t, first, "Revision 1", "March 1, 2027")

	o.today = o.today.AddDate(0, 0, 3)
	o.edit("deductible = 100000", "deductible = 125000")
	second := o.do("issue")
	mustHave(t, second, "Revision 2", "March 4, 2027", "Replaces Revision 1")

	o.today = o.today.AddDate(1, 0, 0)
	o.edit(`area = "F"`, `area = "nowhere"`)
	t.Setenv("STOPLOSS_BOOK", o.path("no such book"))
	if o.do("reprint", "--revision", "1") != first {
		t.Error("revision 1 has changed")
	}
	if o.do("reprint") != second {
		t.Error("the latest revision has changed")
	}
	for name, start := range map[string]string{"again.pdf": "%PDF", "again.xlsx": "PK"} {
		o.do("reprint", "-o", o.path(name))
		if !strings.HasPrefix(read(t, o.path(name)), start) {
			t.Errorf("%s is not of its kind", name)
		}
	}
	mustHave(t, o.do("history"), "Specific deductible", "125000")
}

func TestIssuingAgainMakesARevisionOnlyIfItMust(t *testing.T) {
	o := newOffice(t, "proposal")
	first := o.do("issue")
	recorded := read(t, o.quote)
	o.today = o.today.AddDate(0, 0, 5)
	if o.do("issue") != first || read(t, o.quote) != recorded {
		t.Error("an unchanged quote got a new revision")
	}
	o.today = o.today.AddDate(0, 3, 0)
	mustHave(t, o.do("issue"), "Revision 2", "June 6, 2027")
}

func TestIssuingKeepsTheFileAsItWasWritten(t *testing.T) {
	o := newOffice(t, "proposal")
	original := strings.ReplaceAll(read(t, o.quote), "\n", "\r\n")
	write(t, o.quote, original)
	o.do("issue")
	o.do("mark", "lost", "--reason", "Price")
	got := read(t, o.quote)
	if !strings.HasPrefix(got, strings.Replace(original, "format = 1", "format = 3", 1)) {
		t.Errorf("the file is now:\n%s", got)
	}
	if strings.Count(got, "\n") != strings.Count(got, "\r\n") {
		t.Error("the line ends are mixed")
	}
}

func TestNothingIsPrintedWithoutARecord(t *testing.T) {
	o := newOffice(t, "proposal")
	if got := run(read(t, o.quote), "issue", "-"); got.code != 1 || got.out != "" {
		t.Errorf("standard input gave %+v", got)
	}
	if err := os.Chmod(o.quote, 0o444); err != nil {
		t.Fatal(err)
	}
	o.refuses("cannot write", "issue")
}

func TestTheRecordIsSavedBeforeTheProposal(t *testing.T) {
	o := newOffice(t, "proposal")
	if got := o.try("issue", "-o", o.path("no folder/bid.pdf")); got.code == 0 {
		t.Fatal("it wrote into a folder that does not exist")
	}
	mustHave(t, o.do("reprint"), "Revision 1")
}

func TestADamagedRevisionSparesTheRest(t *testing.T) {
	for name, damage := range map[string][2]string{
		"a rate is edited":     {"employee = '158.31'", "employee = '150.00'"},
		"the content is cut":   {"content = 'H4sI", "content = '"},
		"a quote mark is lost": {"issued_to = '", "issued_to = "},
		"a line is lost":       {"revision_number = 1", ""},
	} {
		t.Run(name, func(t *testing.T) {
			o := newOffice(t, "proposal")
			o.do("issue")
			o.edit("deductible = 100000", "deductible = 125000")
			second := o.do("issue")
			o.edit(damage[0], damage[1])

			o.refuses("revision 1 is damaged", "reprint", "--revision", "1")
			if o.do("reprint", "--revision", "2") != second {
				t.Error("revision 2 has changed")
			}
			priced := o.try("quote")
			mustHave(t, priced.out, "$125,000")
			mustHave(t, priced.err, "revision 1 is damaged")
			o.edit("deductible = 125000", "deductible = 200000")
			mustHave(t, o.do("issue"), "Revision 3")
		})
	}
}

func TestASaleNamesWhatWasSold(t *testing.T) {
	o := newOffice(t, "proposal")
	o.refuses("has not been issued", "mark", "sold")
	o.do("issue")
	o.edit("deductible = 100000", "deductible = 125000")
	o.do("issue")
	o.refuses("not marked as sold", "renew", "-o", o.path("next.toml"))
	o.refuses("--revision N", "mark", "sold")
	o.refuses("--option 1 is", "mark", "sold", "--revision", "1")
	o.refuses("no option 4", "mark", "sold", "--revision", "1", "--option", "4")
	o.do("mark", "sold", "--revision", "1", "--option", "0")
	o.refuses("marked as sold", "issue")
	o.do("mark", "open")
	mustHave(t, o.do("issue"), "Revision 2")
}

// quoteJSON has the keys of `quote --format json` that these tests read.
type quoteJSON struct {
	Referrals []struct {
		Key          string
		Option       int
		Value, Limit float64
	}
}

func TestARenewalStartsFromTheColumnThatWasSold(t *testing.T) {
	o := newOffice(t, "renewal")
	issued := o.do("issue")
	o.do("mark", "sold", "--option", "1")
	o.edit("deductible = 125000", "deductible = 300000")
	o.edit("commission = ", "underwriting = 2\ncommission = ")
	before := read(t, o.quote)

	o.today = o.today.AddDate(1, 0, 0)
	next := o.path("next.toml")
	o.do("renew", "-o", next)
	if read(t, o.quote) != before {
		t.Error("the old file has changed")
	}
	o.refuses("already exists", "renew", "-o", next)

	o.quote = next
	o.refuses("has no revisions", "reprint")
	mustHave(t, read(t, next), `start = "2028-07"`, "deductible = 125000")
	renewal := o.do("quote", "--client-copy")
	for _, row := range []string{"Employee only", "Employee + spouse", "Family", "M12"} {
		const current, option1 = 0, 2
		if was, is := cellOf(t, issued, row, option1), cellOf(t, renewal, row, current); was != is {
			t.Errorf("%s was sold at %s, but Current shows %s", row, was, is)
		}
	}

	o.edit("laser = 200000", "laser = 250000")
	mustHave(t, o.try("issue").err, "promises not to add or raise a laser", "M12 were copied")
}

// cellOf finds an amount in the first row of a proposal that has the label. Its column counts from 0.
func cellOf(t *testing.T, proposal, label string, column int) string {
	t.Helper()
	for line := range strings.Lines(proposal) {
		cells := strings.Split(line, "$")[1:]
		if strings.Contains(line, label) && len(cells) > column {
			return strings.TrimSpace(cells[column])
		}
	}
	t.Fatalf("no row %q in:\n%s", label, proposal)
	return ""
}

func TestAQuoteThatWasNeverIssuedRenewsWithAWarning(t *testing.T) {
	o := newOffice(t, "proposal")
	got := o.try("renew", "-o", o.path("next.toml"))
	mustHave(t, got.err, "never issued")
	mustHave(t, read(t, o.path("next.toml")), "[current]", "employee_rate = 158.31")
}

func TestAValueOutsideALimitNeedsApproval(t *testing.T) {
	o := newOffice(t, "proposal")
	t.Setenv("STOPLOSS_BOOK", o.bookWithLimits(`premium_expenses = { min = "12%" }`))
	o.edit("premium_expenses = 0.25", "premium_expenses = 0.10")

	var got quoteJSON
	if err := json.Unmarshal([]byte(o.do("quote", "--format", "json")), &got); err != nil {
		t.Fatal(err)
	}
	if len(got.Referrals) != 4 || fmt.Sprint(got.Referrals[3]) != "{premium_expenses 3 0.1 0.12}" {
		t.Errorf("the referrals are %v", got.Referrals)
	}
	draft := o.do("quote", "--client-copy")
	mustHave(t, draft[:200], "Draft: not approved")

	o.refuses("10% is below the minimum of 12%", "issue")
	o.refuses("--reason", "issue", "--approved-by", "Chief")
	issued := o.do("issue", "--approved-by", "Chief", "--reason", "At risk")
	for _, secret := range []string{"Draft", "Chief", "At risk", "minimum of 12%"} {
		if strings.Contains(issued, secret) {
			t.Errorf("the client's copy says %q", secret)
		}
	}
	o.edit("premium_expenses = 0.10", "premium_expenses = 0.11")
	mustHave(t, o.do("issue"), "Revision 2")
	o.edit("premium_expenses = 0.11", "premium_expenses = 0.09")
	o.refuses("9% is below", "issue")
}

func TestTheListReadsSavedFigures(t *testing.T) {
	o := newOffice(t, "proposal")
	plain := read(t, o.quote)
	o.do("issue")
	o.do("mark", "sold", "--option", "0")
	if err := os.Mkdir(o.path("west"), 0o700); err != nil {
		t.Fatal(err)
	}
	o.quote = o.path("west/zebra.toml")
	write(t, o.quote, strings.Replace(plain, "Sample Manufacturing", "Zebra", 1))
	o.do("issue")
	o.edit("deductible = 100000", "deductible = 200000")
	write(t, o.path("draft.toml"), plain)
	write(t, o.path("broken.toml"), "client = ")
	write(t, o.path("study.toml"), succeed(t, "", "example", "study"))

	o.quote = o.folder
	o.today = time.Date(2028, time.March, 15, 0, 0, 0, 0, time.UTC)
	got := o.try("list", "--format", "csv")
	want := `file,client,broker,start,status,revision,premium,expired,renews_soon
acme.toml,Sample Manufacturing,,2027-07,sold,1,780607.44,false,true
draft.toml,Sample Manufacturing,,2027-07,draft,0,,false,false
west/zebra.toml,Zebra,,2027-07,open,1,780607.44,true,false
`
	if got.out != want {
		t.Errorf("got:\n%s", got.out)
	}
	mustHave(t, got.err, "broken.toml")
	mustHave(t, o.do("list"), "1,561,215")
	for _, filter := range [][]string{{"--find", "ZEBRA"}, {"--status", "open"}, {"--status", "expired"}} {
		found := o.do("list", append(filter, "--format", "json")...)
		if strings.Count(found, `"file"`) != 1 || !strings.Contains(found, `"client": "Zebra"`) {
			t.Errorf("%v found:\n%s", filter, found)
		}
	}
}

// The revisions in this file were issued on a book that the test does not have.
func TestRevisionsOfFormat3StillReprint(t *testing.T) {
	const quote = "testdata/format-3/sold.toml"
	for _, number := range []string{"1", "2"} {
		want := read(t, "testdata/format-3/revision-"+number+".txt")
		if got := succeed(t, "", "reprint", quote, "--revision", number); got != want {
			t.Errorf("revision %s is now:\n%s", number, got)
		}
	}
	o := newOffice(t, "quote")
	write(t, o.quote, read(t, quote))
	o.do("reprint", "-o", o.path("again.pdf"))
	o.do("reprint", "-o", o.path("again.xlsx"))
	o.do("renew", "-o", o.path("next.toml"))
	mustHave(t, read(t, o.path("next.toml")), `lasers = "M12: 200000"`)
}

func BenchmarkListQuotesOfThreeRevisions(b *testing.B) {
	for _, files := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(files), func(b *testing.B) {
			o := newOffice(b, "renewal")
			for _, commission := range []string{"11", "12", "13"} {
				o.edit(`commission = `, `commission = "`+commission+`%" # `)
				o.do("issue")
			}
			text := read(b, o.quote)
			for i := range files - 1 {
				write(b, o.path(fmt.Sprint(i, ".toml")), text)
			}
			o.quote = o.folder
			for b.Loop() {
				o.do("list")
			}
		})
	}
}
