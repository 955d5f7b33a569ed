package ratebook

import "slices"

// markSpikes catches a slipped decimal point: a value far above or below both
// its neighbors, or ten times from its only one. A quote that uses it says so.
func (b *Book) markSpikes() {
	for in, t := range b.tables {
		if !b.Has(Table(in)) || t.kind == adjustment || Table(in) == Completion {
			continue
		}
		for _, along := range t.columns {
			if along != byDeductible && along != byBand && along != byMonths {
				continue
			}
			steps := b.steps(Table(in), along)
			for _, run := range b.everyKey(Table(in),
				slices.DeleteFunc(slices.Clone(t.columns), func(d dimension) bool { return d == along })) {
				b.markRun(t, along, run, steps)
			}
		}
	}
}

func (b *Book) markRun(t table, along dimension, run Key, steps []Key) {
	rows := make([]Row, len(steps))
	for i, step := range steps {
		rows[i] = t.rows[along.with(run, step)]
	}
	values := make([]float64, len(rows))
	for column := range t.values {
		for i, row := range rows {
			values[i] = roughly(row.Values[column])
		}
		for i, row := range rows {
			// Rates and constants are steep, so nothing is made of their ends.
			if isSpike(values, i, t.kind == factor || t.kind == growth) && !row.Unusual {
				row.Unusual = true
				rows[i] = row
				t.rows[along.with(run, steps[i])] = row
				b.spikes = append(b.spikes, t.warning(row, column, "%s, for %s, is far from the values beside it",
					row.Values[column], describe(t.columns, along.with(run, steps[i]))))
			}
		}
	}
}

func isSpike(values []float64, i int, atEnds bool) bool {
	const far, slipped = 2, 6
	last := len(values) - 1
	switch {
	case last < 2 || values[i] <= 0:
		return false
	case i > 0 && i < last:
		low := min(values[i-1], values[i+1])
		high := max(values[i-1], values[i+1])
		return low > 0 && (values[i] > far*high || far*values[i] < low)
	}
	next := max(1, min(i, last-1))
	return atEnds && values[next] > 0 && !isSpike(values, next, false) &&
		(values[i] > slipped*values[next] || slipped*values[i] < values[next])
}
