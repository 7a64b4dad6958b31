package mincut

// start sets how a cycle comes by its first bisections.
type start struct {
	even bool // see coarsen.Rules

	relaxed     int     // the most vertices on which the SDP is solved,
	share       float64 // or this share of them if that is more
	slack       float64 // the unbalance that it may use, over that allowed
	sharpenings int
	lenient     bool // see embed.Solver.Sharpen
	restless    bool // see embed.Solver

	directions int // of the threshold sweep
	candidates int // on the level that is rounded; halved on each finer one
}

// starts are taken in turn. No one setting suits all circuits, and recombination
// feeds on differences. An SDP on a fine level is the best single start; one on
// a coarse level, with many candidates, finds the splits that it misses. They
// are ordered by what each adds to those before it, so any first few will do.
var starts = []start{
	{relaxed: 30000, share: 0.2, slack: 1, sharpenings: 3, directions: 32, candidates: 8, even: true, restless: true},
	{relaxed: 1500, slack: 1, sharpenings: 2, directions: 32, candidates: 16, lenient: true},
	{relaxed: 60000, share: 0.4, slack: 0.5, sharpenings: 6, directions: 16, candidates: 4, even: true, lenient: true},
	{relaxed: 4000, slack: 2, sharpenings: 3, directions: 32, candidates: 16, lenient: true, restless: true},
	{relaxed: 30000, share: 0.2, slack: 0.5, sharpenings: 6, directions: 16, candidates: 4},
	{relaxed: 10000, slack: 1, sharpenings: 3, directions: 32, candidates: 8, lenient: true, restless: true},
	{relaxed: 60000, share: 0.4, slack: 0.5, sharpenings: 6, directions: 16, candidates: 4, even: true, lenient: true, restless: true},
	{relaxed: 30000, share: 0.2, slack: 0.25, sharpenings: 4, directions: 16, candidates: 4},
	{relaxed: 4000, slack: 0.5, sharpenings: 3, directions: 32, candidates: 16, even: true, restless: true},
	{relaxed: 10000, slack: 0, sharpenings: 1, directions: 32, candidates: 8, lenient: true},
	{relaxed: 10000, slack: 3, sharpenings: 6, directions: 16, candidates: 4, even: true, lenient: true},
	{relaxed: 30000, share: 0.2, slack: 0.5, sharpenings: 6, directions: 16, candidates: 4, restless: true},
}

// relaxing returns a cycle for each of the starts, which then refines as c does.
func relaxing(c cyclePlan) []cyclePlan {
	cycles := make([]cyclePlan, len(starts))
	for i, s := range starts {
		c.start = s
		cycles[i] = c
	}
	return cycles
}
