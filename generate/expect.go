package generate

import (
	"context"

	"github.com/posetdb/posetdb/data"
)

// sampleLimit is the number of posets after which a forecast stops walking and extrapolates.
const sampleLimit = 10_000

// Expected returns about how many posets the walk meets, for a progress report
// or an estimate of cost: the published number if there is one, else an
// extrapolation from the small sizes.
func (w Walk) Expected(ctx context.Context) (float64, error) {
	counts, _, err := w.forecast(ctx)
	if err != nil {
		return 0, err
	}
	return counts[w.Size] / float64(max(w.Shard.Count, 1)), nil
}

// forecast returns the number of posets of each size from 0 to w.Size, in all
// shards together, and whether none of them is extrapolated.
func (w Walk) forecast(ctx context.Context) (counts []float64, exact bool, err error) {
	weight := data.Classes
	if w.Natural {
		weight = data.Natural
	}
	family, _ := data.Lookup(weight, w.Family.String())
	all, _ := data.Lookup(weight)
	counts, exact = []float64{1}, true
	for n := 1; n <= w.Size; n++ {
		var count float64
		switch published := family.Total(n); {
		case published != nil:
			count, _ = published.Float64()
		case counts[n-1] < sampleLimit && exact:
			walked, err := Walk{Size: n, Natural: w.Natural, Family: w.Family, Jobs: 1}.Count(ctx, nil)
			if err != nil {
				return nil, false, err
			}
			count = float64(walked)
		default:
			count, exact = extrapolate(counts), false
			if bound := all.Total(n); bound != nil {
				most, _ := bound.Float64()
				count = min(count, most)
			}
		}
		counts = append(counts, count)
	}
	return counts, exact, nil
}

// extrapolate guesses the next count, supposing that the ratio of one to the next grows as it last did.
func extrapolate(counts []float64) float64 {
	n := len(counts)
	if n < 3 || counts[n-2] == 0 || counts[n-3] == 0 {
		return counts[n-1]
	}
	ratio, earlier := counts[n-1]/counts[n-2], counts[n-2]/counts[n-3]
	return counts[n-1] * ratio * min(max(ratio/earlier, 1), 1.35)
}

// forecastMatches returns about how many posets of each size pass a filter, given how many there are.
func (w Walk) forecastMatches(ctx context.Context, filter Filter, all []float64) ([]float64, error) {
	matcher, err := filter.NewMatcher(ctx)
	if err != nil {
		return nil, err
	}
	defer matcher.Close()
	sampler := WorkerFunc[float64](func(b Batch) (matches float64, err error) {
		for p := range b.Posets() {
			ok, err := matcher.Matches(sure(p.Class()))
			if err != nil {
				return 0, err
			}
			if ok {
				matches++
			}
		}
		return matches, nil
	})
	counts := []float64{0}
	for n := 1; n <= w.Size; n++ {
		if all[n] > 2*sampleLimit {
			counts = append(counts, min(extrapolate(counts), all[n]))
			continue
		}
		counts = append(counts, 0)
		err := Run(ctx, Walk{Size: n, Natural: w.Natural, Family: w.Family, Jobs: 1},
			func(context.Context) (Worker[float64], error) { return sampler, nil },
			func(matches float64) error {
				counts[n] += matches
				return nil
			})
		if err != nil {
			return nil, err
		}
	}
	return counts, nil
}
