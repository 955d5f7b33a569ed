package worksheet

import (
	"strings"
	"testing"
)

func TestWhereAPastedBlockLands(t *testing.T) {
	const ten = "1\t2\t3\t4\t5\t6\t7\t8\t9\t10\n"
	for _, c := range []struct {
		at     Field
		block  string
		filled int
		cell   Field
		want   string
	}{
		{Female(3), "7\n8\n", 2, Female(4), "8"},
		{Male(3), "7\n8\n", 2, Male(4), "8"},
		{Male(0), "7 8", 2, Female(0), "8"},
		{Male(0), "7\n\n", 2, Male(1), ""},
		{Male(0), "7" + strings.Repeat("\n", 14), 10, Male(9), ""},
		{Male(5), "<30\t30-34\t35-39\t40-44\t45-49\t50-54\t55-59\t60-64\t65-69\t70+\n" + ten + ten, 20, Female(9),
			"10"},
		{Male(2), "", 1, Male(2), ""},
	} {
		var s Sheet
		s.Set(c.cell, "99")
		if filled, err := s.PasteGrid(c.at, c.block); err != nil || filled != c.filled || s.Text(c.cell) != c.want {
			t.Errorf("%+v: filled %d with %q, %v", c, filled, s.Text(c.cell), err)
		}
	}
}

func TestOnlyAWholeColumnConfirmsTheAges(t *testing.T) {
	for rows, stale := range map[int]bool{9: true, 10: false} {
		book, s := embedded(t), finished()
		s.Change(book, Start, "2027-09")
		if _, err := s.PasteGrid(Male(0), strings.Repeat("5\n", rows)); err != nil {
			t.Fatal(err)
		}
		if got := s.Price(book, today).AgesAsOf; (got != 0) != stale {
			t.Errorf("after %d rows the ages are as of %v", rows, got)
		}
	}
}
