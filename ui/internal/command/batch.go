package command

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"runtime"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/worksheet"
	"github.com/spf13/cobra"
)

func (w World) batch() *cobra.Command {
	command := &cobra.Command{
		Use:   "batch FILE",
		Short: "Price a table of quotes, a row each, to CSV",
		Long: `Price a table (.xlsx or CSV) whose columns are the quote file's keys.
A bad row gets its message in the error column and the rest are still priced;
the exit code is then 1.`,
		Example: "  stoploss example batch | stoploss batch -",
		Args:    cobra.ExactArgs(1),
	}
	bookDir := bookFlag(command)
	out := w.outputFlags(command)
	command.RunE = func(_ *cobra.Command, args []string) error {
		book, err := desk.LoadBook(bookDir())
		if err != nil {
			return err
		}
		name, data, err := out.input(args[0], intake.MaxTable)
		if err != nil {
			return err
		}
		batch, err := worksheet.OpenBatch(name, data)
		if err != nil {
			return err
		}
		if batch.Ignored != nil {
			w.tell("not a quote's keys, so not used: columns " + strings.Join(batch.Ignored, ", "))
		}
		run := batchRun{batch: batch, book: book, today: w.Now()}
		// Rows scrolling up the same terminal are progress enough.
		run.progress = newProgress(w.Err, isTerminal(w.Err) && !(out.toStream() && isTerminal(w.Out)))
		err = out.fill(run.write)
		run.progress.clear()
		if err == nil && batch.Totals != nil {
			w.tell("passed over as totals: " + intake.Lines(batch.Totals))
		}
		if err == nil && run.failed > 0 {
			err = fmt.Errorf("%s of %s could not be priced; see the error column. The first:\n%w",
				figure.Whole(run.failed), figure.Plural(run.rows, "row"), run.firstFailure)
		}
		if err == nil && book.Illustrative() && isTerminal(w.Err) {
			w.tell("these rates are illustrative")
		}
		return err
	}
	return command
}

// A batchRun prices chunks of rows on every core and writes them in order.
type batchRun struct {
	batch    *worksheet.Batch
	book     *ratebook.Book
	today    time.Time
	progress *progress
	tally
}

type tally struct {
	rows, failed int
	firstFailure error
}

type chunk struct {
	rows    []intake.Row
	readErr error // what ended the table, after these rows
	done    chan struct{}
	csv     bytes.Buffer
	tally   tally
}

func (r *batchRun) write(out io.Writer) error {
	if _, err := io.WriteString(out, "client,employee_rate,dependent_rate,monthly_premium,contract_premium,error\n"); err != nil {
		return err
	}
	// The queue's length bounds both the work in hand and the memory.
	queue := make(chan *chunk, 2*runtime.GOMAXPROCS(0))
	stop := make(chan struct{})
	defer close(stop)
	go r.deal(queue, stop)
	for c := range queue {
		<-c.done
		if _, err := c.csv.WriteTo(out); err != nil {
			return err
		}
		if c.readErr != nil {
			return c.readErr
		}
		if r.firstFailure == nil {
			r.firstFailure = c.tally.firstFailure
		}
		r.rows = r.rows + len(c.rows)
		r.failed = r.failed + c.tally.failed
		r.progress.show("Pricing", r.rows, r.batch.Lines())
	}
	return nil
}

func (r *batchRun) deal(queue chan<- *chunk, stop <-chan struct{}) {
	const chunkRows = 500
	defer close(queue)
	c := &chunk{}
	send := func() bool {
		c.done = make(chan struct{})
		select {
		case queue <- c:
			go r.price(c)
			c = &chunk{}
			return true
		case <-stop:
			return false
		}
	}
	for row, err := range r.batch.Rows() {
		c.readErr = err
		if err != nil {
			break
		}
		c.rows = append(c.rows, row)
		if len(c.rows) == chunkRows && !send() {
			return
		}
	}
	send()
}

func (r *batchRun) price(c *chunk) {
	defer close(c.done)
	records := csv.NewWriter(&c.csv)
	defer records.Flush()
	for _, row := range c.rows {
		q, err := r.batch.Price(row, r.book, r.today)
		record := [...]string{intake.Inert(q.Client), "", "", "", "", ""}
		if err == nil {
			record[1] = q.Rates.Employee.FinalRate.StringFixed(2)
			record[2] = q.Rates.Dependent.FinalRate.StringFixed(2)
			record[3] = q.Rates.MonthlyPremium.StringFixed(2)
			record[4] = q.Rates.ContractPremium.StringFixed(2)
		} else {
			record[5] = intake.Inert(strings.ReplaceAll(err.Error(), "\n", " | "))
			c.tally.failed++
			if c.tally.firstFailure == nil {
				c.tally.firstFailure = err
			}
		}
		_ = records.Write(record[:]) // into memory, which cannot fail
	}
}
