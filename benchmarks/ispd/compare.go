package main

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// instance is a circuit under a setting.
type instance struct {
	circuit, family string
	setting
	record int64
}

// entry sums up one contender's seeds on one instance.
type entry struct {
	runs      int     // those that count
	cut       float64 // the mean
	best      result
	seconds   float64 // the median
	megabytes float64 // the greatest
}

// comparison holds an entry for each instance and contender with a run that counts.
type comparison struct {
	instances  []instance
	contenders []string
	entries    map[entryKey]entry
}

type entryKey struct {
	instance
	contender string
}

func (r result) instance() instance { return instance{r.circuit, r.family, r.setting, r.record} }

func compare(results []result) comparison {
	c := comparison{
		instances:  distinct(results, result.instance),
		contenders: distinct(results, func(r result) string { return r.contender }),
		entries:    map[entryKey]entry{},
	}
	seeds := map[entryKey][]result{}
	for _, r := range filter(results, result.counts) {
		key := entryKey{r.instance(), r.contender}
		seeds[key] = append(seeds[key], r)
	}
	for key, runs := range seeds {
		c.entries[key] = sumUp(runs)
	}
	return c
}

func sumUp(runs []result) entry {
	e := entry{runs: len(runs), best: runs[0]}
	var seconds []float64
	for _, r := range runs {
		e.cut += float64(r.cut) / float64(len(runs))
		e.megabytes = max(e.megabytes, r.megabytes)
		seconds = append(seconds, r.seconds)
		if r.cut < e.best.cut {
			e.best = r
		}
	}
	slices.Sort(seconds)
	e.seconds = (seconds[(len(runs)-1)/2] + seconds[len(runs)/2]) / 2
	return e
}

// complete reports whether every contender that has an entry among the
// instances has one on this instance. Means leave out the other instances, so
// that failing on a hard one is no advantage.
func (c comparison) complete(among []instance) func(instance) bool {
	has := func(i instance, contender string) bool { return c.entries[entryKey{i, contender}].runs > 0 }
	present := filter(c.contenders, func(contender string) bool {
		return slices.ContainsFunc(among, func(i instance) bool { return has(i, contender) })
	})
	return func(i instance) bool {
		return !slices.ContainsFunc(present, func(contender string) bool { return !has(i, contender) })
	}
}

// figures are the measures of an entry, or their geometric means. One that
// cannot be had, for want of a record or a baseline, is NaN.
type figures struct {
	overRecord, overBaseline     float64
	seconds, secondsOverBaseline float64
	megabytes                    float64
}

// means returns a contender's geometric means, each over the instances that have the figure.
func (c comparison) means(instances []instance, contender, baseline string) figures {
	mean := func(figure func(i instance, e, base entry) float64) float64 {
		var values []float64
		for _, i := range instances {
			if e, ok := c.entries[entryKey{i, contender}]; ok {
				values = append(values, figure(i, e, c.entries[entryKey{i, baseline}]))
			}
		}
		values = filter(values, func(x float64) bool { return x > 0 && !math.IsInf(x, 0) })
		if len(values) == 0 {
			return math.NaN()
		}
		return stat.GeometricMean(values, nil)
	}
	return figures{
		overRecord:          mean(func(i instance, e, _ entry) float64 { return e.cut / float64(i.record) }),
		overBaseline:        mean(func(_ instance, e, base entry) float64 { return e.cut / base.cut }),
		seconds:             mean(func(_ instance, e, _ entry) float64 { return e.seconds }),
		secondsOverBaseline: mean(func(_ instance, e, base entry) float64 { return e.seconds / base.seconds }),
		megabytes:           mean(func(_ instance, e, _ entry) float64 { return e.megabytes }),
	}
}

// distinct returns the keys of the items, each once, in order of appearance.
func distinct[T any, K comparable](items []T, key func(T) K) []K {
	var keys []K
	for _, item := range items {
		if k := key(item); !slices.Contains(keys, k) {
			keys = append(keys, k)
		}
	}
	return keys
}

func filter[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}
