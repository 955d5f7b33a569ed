package ratebook

// markSpikes catches a misplaced decimal point. It marks the row as unusual, so that a quote that
// uses the row can say so.
func (b *Book) markSpikes() {
	for in := range Table(len(b.tables)) {
		t := b.tables[in]
		isSmooth := t.kind != adjustment && in != Completion && in != AggregateCharge
		if !b.Has(in) || !isSmooth {
			continue
		}
		for _, along := range t.columns {
			if !along.isGradual() {
				continue
			}
			steps := b.steps(in, along)
			for _, run := range b.everyKey(in, along.removeFrom(t.columns)) {
				b.markRun(t, along, run, steps)
			}
		}
	}
}

// isGradual tells whether values should change gradually from each step to the next.
func (d dimension) isGradual() bool {
	return d == byDeductible || d == byBand || d == byMonths || d == byStart
}

// rowsAlong gives a run of rows: those whose keys differ from run in just one dimension.
func (t table) rowsAlong(along dimension, run Key, steps []Key) []Row {
	rows := make([]Row, len(steps))
	for i, step := range steps {
		rows[i] = t.rows[along.with(run, step)]
	}
	return rows
}

func (b *Book) markRun(t table, along dimension, run Key, steps []Key) {
	// Rates and constants change steeply, so a jump at either end of their run is normal.
	checksEnds := t.kind == factor || t.kind == growth
	rows := t.rowsAlong(along, run, steps)
	values := make([]float64, len(rows))
	for column := range t.values {
		for i, row := range rows {
			values[i] = roughly(t.valueAt(row, column))
		}
		for i, row := range rows {
			isSpike := isInnerSpike(values, i) || (checksEnds && isEndSpike(values, i))
			if !isSpike || row.Unusual {
				continue
			}
			key := along.with(run, steps[i])
			row.Unusual = true
			rows[i] = row
			t.rows[key] = row
			b.spikes = append(b.spikes, t.warning(row, column,
				"%s, for %s, is far from the neighboring values",
				t.valueAt(row, column), describe(t.columns, key)))
		}
	}
}

// isInnerSpike tells whether a value is over twice both its neighbors, or under half of both.
func isInnerSpike(values []float64, i int) bool {
	const far = 2
	isInner := i > 0 && i < len(values)-1
	if !isInner || values[i] <= 0 {
		return false
	}
	low := min(values[i-1], values[i+1])
	high := max(values[i-1], values[i+1])
	isFar := values[i] > far*high || far*values[i] < low
	return low > 0 && isFar
}

// isEndSpike tells whether the first or last of three or more values seems to be off by a factor
// of ten from its only neighbor. The neighbor must not be a spike itself.
func isEndSpike(values []float64, i int) bool {
	const far = 6
	last := len(values) - 1
	isEnd := last >= 2 && (i == 0 || i == last)
	if !isEnd || values[i] <= 0 {
		return false
	}
	next := 1
	if i == last {
		next = last - 1
	}
	neighborIsSound := values[next] > 0 && !isInnerSpike(values, next)
	isFar := values[i] > far*values[next] || far*values[i] < values[next]
	return neighborIsSound && isFar
}
