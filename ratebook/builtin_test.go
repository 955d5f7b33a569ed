package ratebook

import "testing"

// The program does not look for mistakes in the built-in book, so this test must.
func TestTheBuiltInBookPassesEveryCheck(t *testing.T) {
	checked, err := load(EmbeddedFiles(), "")
	if err != nil {
		t.Fatal(err)
	}
	if warnings := checked.Warnings(); warnings != nil {
		t.Errorf("it has warnings: %q", warnings)
	}
	trusted, err := Embedded()
	if err != nil {
		t.Fatal(err)
	}
	if got, want := trusted.Fingerprint(), checked.Fingerprint(); got != want {
		t.Errorf("builtInFingerprint is %s; change it to %s", got, want)
	}
}
