package ratebook

import "slices"

func (b *Book) datedTrendStarts() []Month {
	if t := b.tables[Trend]; slices.Contains(t.columns, byStart) {
		return distinct(t, Key.start)
	}
	return nil
}

// TrendByStart tells whether the Trend table has factors by start, and not an annual trend.
// If so, first and last are the earliest and the latest start that the book can price.
func (b *Book) TrendByStart() (first, last Month, ok bool) {
	if b.trendStarts == nil {
		return 0, 0, false
	}
	return b.trendStarts[0], b.trendStarts[len(b.trendStarts)-1] + 11, true
}

// TrendRow gives the Start of the row to use: the latest that is not after a contract's start.
func (b *Book) TrendRow(start Month) Month {
	i, found := slices.BinarySearch(b.trendStarts, start)
	if found || i == 0 {
		return start
	}
	return b.trendStarts[i-1]
}
