package browsertest

import (
	"slices"
	"testing"

	"github.com/chromedp/cdproto/network"

	"github.com/estafet/estafet/internal/testenv"
)

// BenchmarkRunPage measures, while the search runs beside it, how long the page of the largest
// Jakarta day takes to show its first plan with an empty cache, and how long each later plan takes
// from its arrival to the frame that shows it.
func BenchmarkRunPage(bench *testing.B) {
	day := testenv.Data(bench, "jakarta", "CS_1_D.csv")
	b := open(bench)
	b.upload(day)
	b.plan("#plan", "120")
	b.await("plans.length > 0")
	path := eval[string](b, "location.pathname")
	call(b, network.SetCacheDisabled, network.SetCacheDisabledParams{CacheDisabled: true})

	var draws, updates []float64
	for bench.Loop() {
		b.visit(path)
		b.await("plans.length > 5 || $('#run').dataset.status === 'done'")
		draws = append(draws, eval[float64](b, "plans[0].shown"))
		updates = append(updates, eval[[]float64](b, "plans.slice(1).map(({ arrived, shown }) => shown - arrived)")...)
	}
	if len(updates) == 0 {
		bench.Fatal("no plan followed the first")
	}
	for name, times := range map[string][]float64{"draw": draws, "update": updates} {
		slices.Sort(times)
		bench.ReportMetric(times[len(times)/2], name+"-median-ms")
		bench.ReportMetric(times[len(times)-1], name+"-worst-ms")
	}
	bench.ReportMetric(0, "ns/op")
}
