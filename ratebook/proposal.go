package ratebook

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"path/filepath"

	"example.com/stoploss/ratebook/intake"
	"github.com/disintegration/imaging"
)

// A Proposal is what a carrier puts on every client's copy.
type Proposal struct {
	Carrier, Address string
	Logo             []byte // a PNG, or nil
	ValidDays        int
	Conditions       []string
	// CoveredBenefits is what the rates cover, if the book says.
	CoveredBenefits string

	logoFile string
}

// Proposal gives the book's part of the client's copy. A logo that cannot be read is left out.
func (b *Book) Proposal() Proposal {
	p := b.proposal
	p.Logo, _ = b.Logo()
	return p
}

// ProposalText is Proposal without the logo, which can be slow to read.
func (b *Book) ProposalText() Proposal { return b.proposal }

// Logo reads the carrier's logo as a PNG, the first time that it is asked for. It is nil if there
// is none.
func (b *Book) Logo() ([]byte, error) { return b.logo() }

func readProposal(r *intake.Reader) Proposal {
	p := Proposal{
		Carrier:         r.Text("carrier"),
		Address:         r.Value("address").Lines(),
		CoveredBenefits: r.Text("covered_benefits"),
		logoFile:        r.Text("logo"),
		ValidDays: int(r.NumberOr("valid_days", 0,
			intake.Range{Low: 1, High: 366, Whole: true})),
	}
	for _, item := range r.List("conditions") {
		p.Conditions = append(p.Conditions, item.Lines())
	}
	return p
}

// readLogo gives the logo as a plain PNG, the right way up.
func (l *loader) readLogo() ([]byte, error) {
	name := l.book.proposal.logoFile
	if name == "" {
		return nil, nil
	}
	picture := l.readPicture(name)
	if picture == nil {
		return nil, fmt.Errorf("%s: the logo %s cannot be read; put a PNG or JPEG of up to 16 "+
			"megapixels in the rate book's folder", filepath.Join(l.dir, settingsFile), name)
	}
	const enoughToPrint = 1200 // pixels
	var out bytes.Buffer
	err := png.Encode(&out, imaging.Fit(picture, enoughToPrint, enoughToPrint, imaging.Lanczos))
	return out.Bytes(), err
}

// readPicture gives nil if a file is missing, is not a picture, or is too large.
func (l *loader) readPicture(name string) image.Image {
	const mostPixels = 16 << 20
	data, _, err := l.read(filepath.ToSlash(name))
	if err != nil {
		return nil
	}
	size, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || size.Width*size.Height > mostPixels {
		return nil
	}
	picture, _ := imaging.Decode(bytes.NewReader(data), imaging.AutoOrientation(true))
	return picture
}
