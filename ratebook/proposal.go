package ratebook

import (
	"bytes"
	"cmp"
	"image"
	"image/draw"
	"image/png"
	"path/filepath"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// A Proposal is what a carrier puts on every client's copy.
type Proposal struct {
	Carrier, Address string
	Logo             []byte // a PNG or JPEG, or nil
	ValidDays        int
	Conditions       []string

	logoFile string
}

// Proposal gives the book's part of the client's copy.
func (b *Book) Proposal() Proposal { return b.proposal }

func readProposal(r *intake.Reader) Proposal {
	p := Proposal{Carrier: r.Text("carrier"), Address: r.Text("address"), logoFile: r.Text("logo"),
		ValidDays: int(r.NumberOr("valid_days", 0, intake.Range{Low: 1, High: 366, Whole: true}))}
	for _, item := range r.List("conditions") {
		p.Conditions = append(p.Conditions, item.Text)
	}
	return p
}

// readLogo gives the picture as a plain PNG, which anything that prints it can take.
func (l *loader) readLogo(settings *intake.Reader) {
	const mostPixels = 4 << 20
	name := l.book.proposal.logoFile
	if name == "" {
		return
	}
	data, _, err := l.read(filepath.ToSlash(name))
	size, _, sizeErr := image.DecodeConfig(bytes.NewReader(data))
	var picture image.Image
	if err == nil && sizeErr == nil && size.Width*size.Height <= mostPixels {
		picture, _, _ = image.Decode(bytes.NewReader(data))
	}
	if picture == nil {
		settings.Failf("proposal", "the logo %s cannot be read; put a PNG or JPEG of up to 2,000 by 2,000 pixels in the book's folder", name)
		return
	}
	plain := image.NewNRGBA(picture.Bounds())
	draw.Draw(plain, plain.Rect, picture, plain.Rect.Min, draw.Src)
	var out bytes.Buffer
	_ = png.Encode(&out, plain) // into memory, which cannot fail
	l.book.proposal.Logo = out.Bytes()
}

// A StateRule is a guide to what a state asks of a stop-loss policy.
type StateRule struct {
	State, Citation string
	Secondary       bool // it is not from the law's own text
	// Small is for a group of SmallGroup employees or fewer.
	SmallGroup   int
	Small, Large Floor
	// The policy is not sold to fewer employees, nor with a laser above so many deductibles.
	FewestEmployees int
	MostLaser       float64
}

// A Floor is the least that a state allows. The attachment point must reach the
// greatest of its four amounts. A zero sets no minimum.
type Floor struct {
	Deductible                         Amount
	PerMember, PerEmployee, Attachment Amount
	Share                              float64 // of expected claims
	NoLasers                           bool
	Note                               string
}

// State gives the rule for a state's two-letter code, if the book has checked it.
func (b *Book) State(code string) (StateRule, bool) {
	if i := slices.IndexFunc(b.states, func(r StateRule) bool { return r.State == code }); i >= 0 {
		return b.states[i], true
	}
	return StateRule{}, false
}

var wholeNumber = intake.Range{High: 1e9, Whole: true}

func readStateRules(top *intake.Reader) (rules []StateRule) {
	for _, r := range top.Sections("state") {
		all := readFloor(r, Floor{})
		rule := StateRule{State: strings.ToUpper(r.Text("code")), Citation: r.Text("citation"),
			Secondary:  readSwitch(r, "secondary"),
			SmallGroup: int(r.NumberOr("small_group", 50, wholeNumber)),
			Small:      readFloor(r.Section("small"), all), Large: all,
			FewestEmployees: int(r.NumberOr("fewest_employees", 0, wholeNumber)),
			MostLaser:       r.NumberOr("most_laser", 0, intake.Positive)}
		if len(rule.State) != 2 || slices.ContainsFunc(rules,
			func(other StateRule) bool { return other.State == rule.State }) {
			r.Failf("code", "give each state's two letters, once")
		} else if rule.Citation == "" {
			r.Failf("citation", "this is missing; name the law, so that a reader can check it")
		}
		rules = append(rules, rule)
	}
	return rules
}

func readFloor(r *intake.Reader, or Floor) Floor {
	amount := func(key string, or Amount) Amount { return Amount(r.NumberOr(key, float64(or), wholeNumber)) }
	return Floor{amount("deductible", or.Deductible), amount("per_member", or.PerMember),
		amount("per_employee", or.PerEmployee),
		amount("attachment", or.Attachment), r.NumberOr("share", or.Share, intake.Range{High: 5, Percent: true}),
		readSwitch(r, "no_lasers") || or.NoLasers, cmp.Or(r.Text("note"), or.Note)}
}
