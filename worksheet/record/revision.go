package record

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet"
	"github.com/pelletier/go-toml/v2"
	"github.com/shopspring/decimal"
)

// A Revision is a proposal as it was issued.
//
// The checksum is of the JSON form of these types and of Packed, so that JSON must never change.
// A field that is added later must be left out of the JSON when it is empty.
type Revision struct {
	Number      int    `toml:"revision_number" json:"number"`
	Date        Day    `toml:"date" json:"date"`
	ValidUntil  Day    `toml:"expires,omitempty" json:"expires"`
	Client      string `toml:"issued_to" json:"client"`
	PreparedBy  string `toml:"issued_by" json:"by"`
	Version     string `toml:"program_version" json:"version"`
	Book        string `toml:"book" json:"book"`
	Fingerprint string `toml:"fingerprint" json:"fingerprint"`
	// ApprovedBy and Reason are for the Referrals.
	ApprovedBy string     `toml:"approved_by,omitempty" json:"approved_by"`
	Reason     string     `toml:"reason,omitempty" json:"reason"`
	Referrals  []Referral `toml:"referrals,inline,multiline,omitempty" json:"referrals,omitempty"`
	Columns    []Column   `toml:"columns,inline,multiline" json:"columns"`
	// Packed is the Content, compressed.
	Packed   string `toml:"content" json:"-"`
	Checksum string `toml:"checksum" json:"-"`
}

// A Column is the main figures of the quote or of an option.
type Column struct {
	Option        int             `toml:"option" json:"option"` // 0 for the quote
	Name          string          `toml:"name" json:"name"`
	Terms         string          `toml:"terms" json:"terms"`
	Start         string          `toml:"begins" json:"start"`
	Months        int             `toml:"months" json:"months"`
	EmployeeRate  decimal.Decimal `toml:"employee" json:"employee"`
	DependentRate decimal.Decimal `toml:"dependent" json:"dependent"`
	Monthly       decimal.Decimal `toml:"monthly" json:"monthly"`
	// Premium is the specific premium for the contract.
	Premium decimal.Decimal `toml:"premium" json:"premium"`
}

// A Referral is a value that was outside a limit when its revision was issued.
type Referral struct {
	Key    string          `toml:"key" json:"key"`
	Option int             `toml:"option" json:"option"`
	Value  decimal.Decimal `toml:"value" json:"value"`
	Limit  decimal.Decimal `toml:"limit" json:"limit"`
}

// Content is the bulk of a revision.
type Content struct {
	// Inputs is a quote file.
	Inputs string `json:"inputs"`
	Printed
	// AsCurrent has each column as the current contract of a renewal, in the columns' order.
	AsCurrent [][]worksheet.Setting `json:"as_current"`
}

// Printed is a proposal as its Printer made it.
type Printed struct {
	Text string `json:"text"`
	// Model is what the Printer needs in order to make other formats.
	Model json.RawMessage `json:"model"`
}

// A Day is a date, like 2027-01-31. It is blank if there is none.
type Day string

func dayOf(t time.Time) Day {
	if t.IsZero() {
		return ""
	}
	return Day(t.Format(time.DateOnly))
}

// Time is the start of the day in UTC, or zero.
func (d Day) Time() time.Time {
	t, _ := time.Parse(time.DateOnly, string(d))
	return t
}

// HasExpired tells whether the last day to accept has passed.
func (r Revision) HasExpired(today time.Time) bool {
	return r.ValidUntil != "" && r.ValidUntil < dayOf(today)
}

// Column finds the quote, which is option 0, or an option.
func (r Revision) Column(option int) (Column, error) {
	var options []string
	for _, c := range r.Columns {
		if c.Option == option {
			return c, nil
		}
		options = append(options, fmt.Sprintf("%d (%s)", c.Option, c.Terms))
	}
	return Column{}, fmt.Errorf("revision %d has no option %d; use %s", r.Number, option,
		intake.OneOf(options))
}

// End is the first month after the contract.
func (c Column) End() ratebook.Month {
	start, _ := ratebook.ParseMonth(c.Start)
	return start + ratebook.Month(c.Months)
}

// Content unpacks the revision.
func (r Revision) Content() (c Content, err error) {
	const most = 64 << 20
	unzipped, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding,
		strings.NewReader(r.Packed)))
	if err == nil {
		err = json.NewDecoder(io.LimitReader(unzipped, most)).Decode(&c)
	}
	if err != nil {
		return c, fmt.Errorf("revision %d cannot be unpacked: %w", r.Number, err)
	}
	return c, nil
}

// Inputs gives the worksheet that the revision was priced from.
func (r Revision) Inputs() (worksheet.Sheet, error) {
	content, err := r.Content()
	if err != nil {
		return worksheet.Sheet{}, err
	}
	file, err := worksheet.Parse(fmt.Sprint("revision ", r.Number), []byte(content.Inputs))
	if err != nil {
		return worksheet.Sheet{}, err
	}
	return file.Sheet, nil
}

func pack(c Content) (string, error) {
	var zipped bytes.Buffer
	w := gzip.NewWriter(&zipped)
	err := errors.Join(json.NewEncoder(w).Encode(c), w.Close())
	return base64.StdEncoding.EncodeToString(zipped.Bytes()), err
}

// checksum guards against accidents, and not against fraud.
func (r Revision) checksum() string {
	data, _ := json.Marshal(r) // it has nothing that JSON cannot hold
	return fmt.Sprintf("%.10x", sha256.Sum256(append(data, r.Packed...)))
}

func (r Revision) encode() ([]byte, error) {
	r.Checksum = r.checksum()
	fields, err := toml.Marshal(r)
	const header = "[[revision]] # written when the proposal was issued: do not edit\n"
	return append([]byte(header), fields...), err
}

func decodeRevision(text []byte) (Revision, error) {
	var file struct {
		Revisions []Revision `toml:"revision"`
	}
	err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&file)
	switch {
	case err != nil || len(file.Revisions) != 1:
		return Revision{}, errors.New("it cannot be read")
	case file.Revisions[0].Checksum != file.Revisions[0].checksum() ||
		len(file.Revisions[0].Columns) == 0:
		return Revision{}, errors.New("its checksum does not match")
	}
	return file.Revisions[0], nil
}
