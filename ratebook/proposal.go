package ratebook

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
	"path/filepath"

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
	p := Proposal{
		Carrier:   r.Text("carrier"),
		Address:   r.Text("address"),
		logoFile:  r.Text("logo"),
		ValidDays: int(r.NumberOr("valid_days", 0, intake.Range{Low: 1, High: 366, Whole: true})),
	}
	for _, item := range r.List("conditions") {
		p.Conditions = append(p.Conditions, item.Text)
	}
	return p
}

// readLogo stores the logo as a plain PNG, which every kind of printed copy can use.
func (l *loader) readLogo(settings *intake.Reader) {
	name := l.book.proposal.logoFile
	if name == "" {
		return
	}
	picture := l.readPicture(name)
	if picture == nil {
		settings.Failf("proposal", "the logo %s cannot be read; "+
			"put a PNG or JPEG of up to 2,000 by 2,000 pixels in the book's folder", name)
		return
	}
	plain := image.NewNRGBA(picture.Bounds())
	draw.Draw(plain, plain.Rect, picture, plain.Rect.Min, draw.Src)
	var out bytes.Buffer
	_ = png.Encode(&out, plain) // into memory, which cannot fail
	l.book.proposal.Logo = out.Bytes()
}

// readPicture gives nil if a file is missing, is not a picture, or is too large.
func (l *loader) readPicture(name string) image.Image {
	const mostPixels = 4 << 20
	data, _, err := l.read(filepath.ToSlash(name))
	if err != nil {
		return nil
	}
	size, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || size.Width*size.Height > mostPixels {
		return nil
	}
	picture, _, _ := image.Decode(bytes.NewReader(data))
	return picture
}
