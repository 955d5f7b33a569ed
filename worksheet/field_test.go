package worksheet

import (
	"fmt"
	"strings"
	"testing"
)

func TestEachFieldBelongsToOneScreen(t *testing.T) {
	for _, f := range Fields() {
		if want := strings.HasPrefix(f.Key(), "aggregate."); f.InAggregate() != want {
			t.Errorf("%s: InAggregate is not %v", f.Key(), want)
		}
		if !f.Offered(embedded(t)) {
			t.Errorf("the built-in book does not offer %s", f.Key())
		}
	}
	if !Tiers.InContract() || !Experience.InContract() || PreparedOn.InContract() || Broker.InContract() {
		t.Error("the contract's terms do not runs from the tiers to the experience")
	}
}

func TestTheChoicesOfAField(t *testing.T) {
	for f, want := range map[Field]string{
		ManagedCare: "[{false Traditional code 1} {true Managed care code 2}]",
		PartialYear: "[{false No } {true Yes }]",
		Client:      "[]",
		Claimants:   "[]",
	} {
		if got := fmt.Sprint(f.Choices(embedded(t))); got != want {
			t.Errorf("%s: got %s, want %s", f.Key(), got, want)
		}
	}
}

func TestWhetherTypingHasReachedAChoice(t *testing.T) {
	for _, c := range []struct {
		field      Field
		text       string
		is, begins bool
	}{
		{Deductible, "100k", true, true},
		{Deductible, "10", false, true},
		{Deductible, "123", false, false},
		{Area, "f", true, true},
		{Area, "neva", false, true},
		{Deductible, "neva", false, false},
	} {
		is, begins := c.field.IsChoice(embedded(t), c.text), c.field.BeginsChoice(embedded(t), c.text)
		if is != c.is || begins != c.begins {
			t.Errorf("%+v: got %v and %v", c, is, begins)
		}
	}
}

func TestTheEdgesOfWhatAFieldTakes(t *testing.T) {
	for _, c := range []struct {
		field       Field
		last, first string // that it takes, and that it refuses
	}{
		{Client, strings.Repeat("é", 200), strings.Repeat("é", 201)},
		{PreparedOn, "1980-01-01", "1979-12-31"},
		{CurrentAttachment, "999,999,999,999", "1,000,000,000,000"},
	} {
		for text, refused := range map[string]bool{c.last: false, c.first: true} {
			q := newQuote()
			if q.read(c.field, text, embedded(t)); (q.Problems != nil) != refused {
				t.Errorf("%s %q: got %v", c.field.Key(), text, q.Problems)
			}
		}
	}
}

func TestHowTheContractsTermsAreShown(t *testing.T) {
	for _, c := range []struct {
		field       Field
		typed, want string
	}{
		{Tiers, "1", "Composite"},
		{AggregatingDeductible, "0", "None"},
		{AggregatingDeductible, "50k", "$50,000"},
	} {
		q := newQuote()
		if q.read(c.field, c.typed, embedded(t)); q.Shown(c.field) != c.want {
			t.Errorf("%+v: got %s", c, q.Shown(c.field))
		}
	}
}

func TestAKeyThatIsNoPlainField(t *testing.T) {
	var s Sheet
	for key, want := range map[string]string{
		"factors":  "name one of them, like factors.industry",
		"claimant": "enter it in the quote file",
		"femals":   "did you mean female?",
	} {
		if err := s.SetKey(key, "1"); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", key, err, want)
		}
	}
}

func TestALabelHasAtMost24Characters(t *testing.T) {
	for length, refused := range map[int]bool{24: false, 25: true} {
		if _, err := label.parse(strings.Repeat("é", length), nil); (err != nil) != refused {
			t.Errorf("%d characters: got %v", length, err)
		}
	}
}

func TestAnEntryOfTheCurrentContractIsBlankUntilGiven(t *testing.T) {
	q := newQuote()
	before := q.Shown(CurrentDeductible)
	if q.read(CurrentDeductible, "50k", embedded(t)); before != "" || q.Shown(CurrentDeductible) != "$50,000" {
		t.Errorf("got %q, then %q", before, q.Shown(CurrentDeductible))
	}
}
