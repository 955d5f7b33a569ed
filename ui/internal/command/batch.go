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
		Short: "Price a table of quotes, and write the rates as CSV",
		Long: `Price a table (.xlsx or CSV) that has one quote on each row. Head each column
with the name of a field, such as "Specific deductible" or "deductible". You get
a warning for each column that is not used in pricing.

A row with a mistake gets a message in the error column, and the other rows are
still priced. The exit code is then 1.`,
		Example: "  stoploss example batch | stoploss batch -",
		Args:    cobra.ExactArgs(1),
	}
	c := &batchCommand{World: w, bookDir: bookFlag(command), out: w.outputFlags(command)}
	command.RunE = c.run
	return command
}

// A batchCommand holds the flags of `stoploss batch`.
type batchCommand struct {
	World
	bookDir *bookDir
	out     *output
}

func (c *batchCommand) run(_ *cobra.Command, args []string) error {
	book, err := desk.LoadBook(c.bookDir.path())
	if err != nil {
		return err
	}
	name, data, err := c.out.readInput(args[0], intake.MaxTable)
	if err != nil {
		return err
	}
	batch, err := worksheet.OpenBatchFor(name, data, book)
	if err != nil {
		return err
	}
	c.tellOfColumns(batch, book)
	c.warn(batch.Omissions(book))
	run := batchRun{batch: batch, book: book, today: c.Now()}
	// Rows scrolling up the same terminal are progress enough.
	run.progress = newProgress(c.Err, isTerminal(c.Err) && !c.out.toTerminal())
	err = c.out.writeFrom(run.write)
	run.progress.clear()
	if err != nil {
		return err
	}
	if batch.Totals != nil {
		c.tell("skipped as totals: " + intake.Lines(batch.Totals))
	}
	if run.failed > 0 {
		return fmt.Errorf(
			"%s of %s could not be priced; see the error column. The first error is:\n%w",
			figure.Whole(run.failed), figure.Plural(run.rows, "row"), run.firstFailure)
	}
	if book.Illustrative() && isTerminal(c.Err) {
		c.tell("these rates are illustrative")
	}
	return nil
}

// tellOfColumns says how a batch's columns were read, and what the price ignores.
func (w World) tellOfColumns(batch *worksheet.Batch, books ...*ratebook.Book) {
	for _, note := range batch.Notes() {
		w.tell(note)
	}
	w.warn(batch.Warnings(w.Now(), books...))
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

// A chunk is consecutive rows that one goroutine prices. Its csv and tally are
// ready once done is closed.
type chunk struct {
	rows    []intake.Row
	readErr error // what ended the table, after these rows
	done    chan struct{}
	csv     bytes.Buffer
	tally   tally
}

const batchHeader = "client,employee_rate,dependent_rate,monthly_premium,contract_premium,error\n"

func (r *batchRun) write(out io.Writer) error {
	if _, err := io.WriteString(out, batchHeader); err != nil {
		return err
	}
	// The queue's length bounds both the work in hand and the memory.
	queue := make(chan *chunk, 2*runtime.GOMAXPROCS(0))
	stop := make(chan struct{})
	defer close(stop)
	go r.queueChunks(queue, stop)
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
		r.rows += len(c.rows)
		r.failed += c.tally.failed
		r.progress.show("Pricing", r.rows, r.batch.Lines())
	}
	return nil
}

// queueChunks cuts the table into chunks and starts each one, until the rows run
// out or stop is closed.
func (r *batchRun) queueChunks(queue chan<- *chunk, stop <-chan struct{}) {
	const chunkRows = 500
	defer close(queue)
	c := &chunk{}
	for row, err := range r.batch.Rows() {
		c.readErr = err
		if err != nil {
			break
		}
		c.rows = append(c.rows, row)
		if len(c.rows) == chunkRows {
			if !r.start(c, queue, stop) {
				return
			}
			c = &chunk{}
		}
	}
	r.start(c, queue, stop)
}

// start waits for room in the queue, and then prices a chunk in the background.
// It returns false if stop is closed first.
func (r *batchRun) start(c *chunk, queue chan<- *chunk, stop <-chan struct{}) bool {
	c.done = make(chan struct{})
	select {
	case queue <- c:
		go r.price(c)
		return true
	case <-stop:
		return false
	}
}

func (r *batchRun) price(c *chunk) {
	defer close(c.done)
	records := csv.NewWriter(&c.csv)
	defer records.Flush()
	for _, row := range c.rows {
		q, err := r.batch.Price(row, r.book, r.today)
		client := intake.Inert(q.Client)
		var employee, dependent, monthly, contract, failure string
		if err == nil {
			employee = q.Rates.Employee.FinalRate.StringFixed(2)
			dependent = q.Rates.Dependent.FinalRate.StringFixed(2)
			monthly = q.Rates.MonthlyPremium.StringFixed(2)
			contract = q.Rates.ContractPremium.StringFixed(2)
		} else {
			failure = intake.Inert(strings.ReplaceAll(err.Error(), "\n", " | "))
			c.tally.failed++
			if c.tally.firstFailure == nil {
				c.tally.firstFailure = err
			}
		}
		record := [...]string{client, employee, dependent, monthly, contract, failure}
		_ = records.Write(record[:]) // into memory, which cannot fail
	}
}
