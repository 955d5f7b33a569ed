package ledger

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"
)

func Benchmark200kClaimLines(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	var list bytes.Buffer
	list.WriteString("Claim No,Member ID,Relationship,Service Date,Paid Date,Diagnosis,Billed,Allowed,Paid Amount,Status\n")
	for i := range 200_000 {
		paid := 500 * random.Float64()
		date := fmt.Sprintf("%d/%d/2025", 1+random.IntN(12), 1+random.IntN(28))
		fmt.Fprintf(&list, "%d,M%d,Employee,%s,%[3]s,dx %d,%.2f,%.2f,%.2f,PAID\n",
			9_000_000+i, random.IntN(1500), date, random.IntN(3000), 3*paid, 1.3*paid, paid)
	}
	for b.Loop() {
		read, err := ReadList("lines.csv", list.Bytes(), Answers{})
		if err == nil {
			_, err = read.AddUp(func(when Span) (int, error) { return when.StartYear(), nil })
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
