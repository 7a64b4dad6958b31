package region

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func box(x0, y0, x1, y1 float64) Rect { return Rect{Point{x0, y0}, Point{x1, y1}} }

func rowsOf(count int, width, height float64) (rows []Rect) {
	for i := range count {
		rows = append(rows, box(100, 50+float64(i)*height, 100+width, 50+float64(i+1)*height))
	}
	return rows
}

func equalBlocks(k int) Problem {
	return Problem{Tree: halves(0, k), Weights: slices.Repeat([]float64{1}, k)}
}

func lay(t *testing.T, core *Core, p Problem) []Region {
	t.Helper()
	regions, err := Lay(core, p)
	if err != nil {
		t.Fatal(err)
	}
	return regions
}

func checkTiling(t *testing.T, core *Core, regions []Region) {
	t.Helper()
	var area float64
	for b, r := range regions {
		if r.Area() == 0 || r.intersect(core.Bounds()) != r.Rect {
			t.Fatalf("region %d is %v in the core %v", b, r, core.Bounds())
		}
		for _, s := range regions[:b] {
			if r.intersect(s.Rect).Area() > 0 {
				t.Fatalf("%v overlaps %v", r, s)
			}
		}
		area += r.Area()
	}
	if area != core.Bounds().Area() {
		t.Fatalf("the regions cover %v of %v", area, core.Bounds().Area())
	}
}

func TestRegionsTileTheRowsInProportion(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	core := NewRows(rowsOf(300, 19*2000, 140), 19, nil)
	for k := 1; k <= 24; k++ {
		p := equalBlocks(k)
		total := 0.0
		for b := range k {
			p.Weights[b] = 1 + 3*random.Float64()
			total += p.Weights[b]
			p.Links = append(p.Links, Link{b, random.IntN(k), random.Float64()})
		}
		regions := lay(t, core, p)
		checkTiling(t, core, regions)
		for b, r := range regions {
			if math.Mod(r.Min[X]-100, 19) != 0 || math.Mod(r.Min[Y]-50, 140) != 0 {
				t.Errorf("k=%d: %v is off the grid", k, r)
			}
			if ratio := r.Area() / core.Free() / (p.Weights[b] / total); math.Abs(ratio-1) > 0.03 {
				t.Errorf("k=%d: block %d has %.3f of its share", k, b, ratio)
			}
		}
	}
}

func TestLaySucceedsWheneverCheckDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		width := 1 + random.IntN(7)
		height := 1 + random.IntN(7)
		k := 1 + random.IntN(16)
		core := NewBox(box(0, 0, float64(width), float64(height)), 1, nil)
		if err := Check(core, k); err != nil {
			if width*height >= 3*k {
				t.Errorf("refused with room to spare: %v", err)
			}
			continue
		}
		p := equalBlocks(k)
		for b := range k {
			p.Weights[b] = float64(random.IntN(3) * random.IntN(100))
		}
		checkTiling(t, core, lay(t, core, p))
	}
}

func TestObstaclesTakeNoShare(t *testing.T) {
	rows := rowsOf(10, 400, 10)
	rows = append(rows, rows[:4]...) // a second kind of site over the first
	macros := []Rect{box(0, 0, 200, 200), box(150, 50, 300, 150)}
	got := lay(t, NewRows(rows, 1, macros), equalBlocks(2))
	want := []Region{{box(100, 50, 400, 150), 10000}, {box(400, 50, 500, 150), 10000}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestLinkedBlocksAreNeighbours(t *testing.T) {
	// Blocks in a line, connected in an order that their numbers hide.
	path := []int{2, 3, 0, 1, 7, 6, 4, 5}
	p := equalBlocks(len(path))
	for i := range path[1:] {
		p.Links = append(p.Links, Link{path[i], path[i+1], 1})
	}
	regions := lay(t, NewBox(box(0, 0, 80, 5), 1, nil), p)
	for _, l := range p.Links {
		if gap := math.Abs(regions[l.A].Min[X] - regions[l.B].Min[X]); gap != 10 {
			t.Errorf("blocks %d and %d are %v apart", l.A, l.B, gap)
		}
	}
}

func TestBlocksLieNearTheirPins(t *testing.T) {
	core := NewBox(box(0, 0, 100, 100), 1, nil)
	for pin, want := range map[Point]Rect{
		{-5, 50}: box(0, 0, 50, 100), {105, 50}: box(50, 0, 100, 100),
		{50, 0}: box(0, 0, 100, 50), {50, 100}: box(0, 50, 100, 100),
	} {
		p := equalBlocks(2)
		p.Anchors = []Anchor{{0, pin, 1}}
		if got := lay(t, core, p)[0].Rect; got != want {
			t.Errorf("with a pin at %v, block 0 is at %v, want %v", pin, got, want)
		}
	}
}

func TestWithout(t *testing.T) {
	holes := []Rect{box(2, 2, 4, 4), box(3, 3, 20, 5), box(50, 50, 60, 60)}
	pieces := box(0, 0, 10, 10).Without(holes)
	if area := areaWithin(openPatches(pieces), box(-99, -99, 99, 99)); area != 100-4-14+1 {
		t.Errorf("%v has the area %v", pieces, area)
	}
	for _, hole := range holes {
		if areaWithin(openPatches(pieces), hole) > 0 {
			t.Errorf("%v overlaps %v", pieces, hole)
		}
	}
}

func TestOutlineEndsOnRowsAndSites(t *testing.T) {
	core := NewRows(rowsOf(10, 200, 10), 5, nil)
	got := core.Outline(core.Bounds(), []Rect{box(152, 73, 168, 88), box(152, 88, 168, 101), box(0, 0, 90, 500)})
	want := []Rect{box(100, 50, 300, 70), box(100, 70, 150, 110), box(170, 70, 300, 110), box(100, 110, 300, 150)}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCutsFollowTheShapeOfTheFreeArea(t *testing.T) {
	// The core is wider than high, but what is free of it is a tall strip.
	core := NewBox(box(0, 0, 1200, 1000), 1, []Rect{box(250, 0, 1200, 1000)})
	for _, r := range lay(t, core, equalBlocks(4)) {
		if r.Size()[Y] != 250 {
			t.Errorf("the free part of %v is not square", r)
		}
	}
}

func TestBlocksGatherOnlyIfThatShortensTheWires(t *testing.T) {
	core := NewBox(box(0, 0, 1000, 1000), 1, nil)
	p := equalBlocks(2)
	p.Room = 100 * 100
	p.Anchors = []Anchor{{0, Point{0, 500}, 11}, {1, Point{1000, 500}, 10}}

	p.Links = []Link{{0, 1, 100}}
	for _, r := range lay(t, core, p) {
		if r.Max[X] > 101 || r.Distance(Point{50, 500}) > 1 {
			t.Errorf("%v is not at the heavier anchor", r)
		}
	}
	p.Links = []Link{{0, 1, 1}}
	checkTiling(t, core, lay(t, core, p))
}
