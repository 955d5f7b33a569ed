package report

import (
	"fmt"

	"example.com/stoploss/ratebook"
)

// BookDiff lists the changes from one book to another, a line each, and ends
// with a count for each file.
func BookDiff(from, to *ratebook.Book) []byte {
	changes := ratebook.Diff(from, to)
	if len(changes) == 0 {
		const same = "The two rate books have the same values (%s).\n"
		return fmt.Appendf(nil, same, from.Fingerprint())
	}
	var list, summary []byte
	var changed, added, removed int
	for i, c := range changes {
		list = fmt.Appendf(list, "%s: %s: ", c.File, c.Place)
		switch {
		case c.Old == "":
			list = fmt.Appendf(list, "added, %s\n", c.New)
			added++
		case c.New == "":
			list = fmt.Appendf(list, "removed, was %s\n", c.Old)
			removed++
		case c.By == "":
			list = fmt.Appendf(list, "%s -> %s\n", c.Old, c.New)
			changed++
		default:
			list = fmt.Appendf(list, "%s -> %s (%s)\n", c.Old, c.New, c.By)
			changed++
		}
		lastInFile := i+1 == len(changes) || changes[i+1].File != c.File
		if lastInFile {
			summary = fmt.Appendf(summary, "  %s: %d changed, %d added, %d removed\n",
				c.File, changed, added, removed)
			changed = 0
			added = 0
			removed = 0
		}
	}
	list = fmt.Appendf(list, "\nFrom %s (%s) to %s (%s):\n",
		from.Name(), from.Fingerprint(), to.Name(), to.Fingerprint())
	return append(list, summary...)
}
