package mincut

import (
	"github.com/netpart/netpart/internal/tune"
	"github.com/netpart/netpart/internal/twoway"
	"github.com/netpart/netpart/partition/internal/flow"
)

// cyclePlan sets the work of one multilevel cycle.
type cyclePlan struct {
	coarsest     int     // vertices on the last level
	clusterShare float64 // the heaviest cluster, over the average one of that level

	relaxed                  int // the most vertices on which the SDP is solved
	firstSweeps, levelSweeps int
	sharpenings, sharpSweeps int
	directions               int

	candidates int // on the level that is rounded
	thinning   int // divides them on each finer level

	fm               twoway.Config
	flow             flow.Config
	flowLevels       int // the finest levels on which flows run
	flowRounds       int
	loose            bool
	bias, sharpModel int
}

func tuned(prefix string, p cyclePlan) cyclePlan {
	i := func(name string, x *int) { *x = tune.Int(prefix+name, *x) }
	f := func(name string, x *float64) { *x = tune.Float(prefix+name, *x) }
	i("coarsest", &p.coarsest)
	f("cshare", &p.clusterShare)
	i("relaxed", &p.relaxed)
	i("sw0", &p.firstSweeps)
	i("sw", &p.levelSweeps)
	i("sharp", &p.sharpenings)
	i("ssw", &p.sharpSweeps)
	i("dirs", &p.directions)
	i("cands", &p.candidates)
	i("bias", &p.bias)
	i("smodel", &p.sharpModel)
	i("thin", &p.thinning)
	i("passes", &p.fm.Passes)
	i("patience", &p.fm.Patience)
	i("retries", &p.fm.Retries)
	f("fshare", &p.flow.Share)
	i("fverts", &p.flow.Vertices)
	i("fper", &p.flow.PerCutNet)
	p.flow.Depth = int32(tune.Int(prefix+"fdepth", int(p.flow.Depth)))
	i("flevels", &p.flowLevels)
	i("frounds", &p.flowRounds)
	return p
}

var base = tuned("", cyclePlan{
	bias: 1, coarsest: 320, clusterShare: 2,
	relaxed: 10000, firstSweeps: 40, levelSweeps: 15, sharpenings: 4, sharpSweeps: 4, directions: 32,
	candidates: 8, thinning: 2,
	fm:   twoway.Config{Passes: 8, Patience: 200},
	flow: flow.Config{Share: 0.1, Depth: 4, Vertices: 1000, PerCutNet: 8}, flowLevels: 0, flowRounds: 3,
})

// Plan sets the work of a search.
type Plan struct {
	shared                      int
	finish                      cyclePlan
	runs                        int
	generations                 int
	parents                     int
	epochs, mutations, parents2 int
	mutate                      cyclePlan
	fresh                       [2]cyclePlan
	combine                     cyclePlan
}

// Default is the plan.
var Default = Plan{
	runs: tune.Int("runs", 8), generations: tune.Int("gens", 2), parents: tune.Int("parents", 5),
	fresh:  [2]cyclePlan{tuned("a", base), tuned("A", tuned("a", base))},
	epochs: tune.Int("epochs", 1), mutations: tune.Int("muts", 0), parents2: tune.Int("parents2", 5),
	mutate: func() cyclePlan {
		p := base
		p.flowLevels, p.directions, p.loose, p.relaxed = 1, 0, true, 0
		return tuned("m", p)
	}(),
	shared: tune.Int("shared", 200000), finish: func() cyclePlan { p := base; p.flowLevels = 9; return tuned("c", p) }(),
	combine: func() cyclePlan {
		p := base
		p.flowLevels = 2
		p.directions = 0
		return tuned("b", p)
	}(),
}
var Fast, Best = Default, Default

func (p *Plan) cycles() int { return p.epochs*(p.runs+2*p.generations+4*p.mutations+2) - 2 }

// Unrefined is relaxation, rounding and repair alone, on the finest level.
var Unrefined = func() Plan {
	p := base
	p.relaxed, p.fm.Passes, p.flowLevels = 1<<31-1, 0, 0
	return Plan{shared: 1<<31 - 1, runs: 2, epochs: 1, fresh: [2]cyclePlan{p, p}, finish: p}
}()
