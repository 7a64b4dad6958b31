//go:build placers

package vpr_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/netpart/netpart/internal/testenv"
)

// expectFailure runs VPR under the constraints, and wants it to stop with a message.
func (f flow) expectFailure(message string) {
	f.Helper()
	if log, err := f.vpr(constrained...); err == nil || !strings.Contains(log, message) {
		f.Errorf("VPR did not fail with %q: %v", message, err)
	}
}

// move puts an atom of constraints.xml in the other of its two partitions.
func (f flow) move(atom string) {
	f.Helper()
	entry := fmt.Sprintf(`<add_atom name_pattern=%q/>`, atom)
	first, second, _ := strings.Cut(f.read("constraints.xml"), "</partition>")
	if !strings.Contains(first+second, entry) {
		f.Fatalf("the constraints lack %s", entry)
	}
	toggle := func(partition string) string {
		if strings.Contains(partition, entry) {
			return strings.Replace(partition, entry, "", 1)
		}
		return strings.Replace(partition, "<add_region", entry+"<add_region", 1)
	}
	f.write("constraints.xml", toggle(first)+"</partition>"+toggle(second))
}

// Each pair is one molecule of VPR's packer, which cannot lie in two regions.
func TestMoleculesStayWhole(t *testing.T) {
	for name, pair := range map[string][2]string{
		"carry chain":             {"s0", "s2"},
		"adder and latch":         {"s3", "z3"},
		"LUT, buffer and latch":   {"both", "q"},
		"LUT with an unused sink": {"either", "p"},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFlow(t, "testdata/sums.blif", 10)
			f.write("apart.txt", fmt.Sprintf("%s 0\n%s 1\n", pair[0], pair[1]))
			f.write(f.design, nameSubcircuits(f.read(f.design)))
			f.netpart("vpr9", f.design, "--fixed", "apart.txt", "--balance", "0.5")
			_, err := f.vpr(constrained...)
			f.must(err)

			f.move(pair[1])
			f.expectFailure("Can not find any logic block that can implement molecule")
		})
	}
}

// nameSubcircuits declares the models, so that netpart calls the cells as VPR does.
func nameSubcircuits(blif string) string {
	return blif + ".model adder\n.inputs a b cin\n.outputs cout sumout\n.blackbox\n.end\n"
}

func TestAtomsOfUndefinedModels(t *testing.T) {
	f := newFlow(t, "testdata/sums.blif", 10)
	f.netpart("vpr9", f.design, "--balance", "0.5")
	log := f.placeInRegions()
	atoms := f.logicAtoms()
	for _, name := range []string{"c0", "s0", "c2", "s2", "s3", "first", "r"} {
		if _, found := atoms[name]; !found {
			t.Errorf("VPR has no atom %s", name)
		}
	}
	for _, match := range regexp.MustCompile(`Atom (\S+) was not found`).FindAllStringSubmatch(log, -1) {
		if name := nameOf(match[1]); name != "carry" && name != "buffered" && name != "unused" {
			t.Errorf("VPR does not know %s", name)
		}
	}
}

func TestOnlyVPR9SuitsOddNames(t *testing.T) {
	for design, failure := range map[string]string{
		"captured": "blocks of type io, but only has 0 tiles",
		"brackets": "regex_error",
	} {
		t.Run(design, func(t *testing.T) {
			f := newFlow(t, "testdata/"+design+".blif", 10)
			f.netpart("vpr9", f.design)
			f.placeInRegions()

			if output := f.netpart("vpr", f.design); !strings.Contains(output, "write vpr9:") {
				t.Errorf("no warning in\n%s", output)
			}
			f.expectFailure(failure)
		})
	}
}

// Some of these regions have no multiplier, and too few RAMs for their block.
func TestHardBlocksFindTheirColumns(t *testing.T) {
	f := newFlow(t, testenv.Data(t, "formats/blif/vtr/spree.blif"), 18)
	f.netpart("vpr9", f.design, "-k", "6", "--resource", logic)
	f.placeInRegions()
}

func TestTheCheckFindsStrays(t *testing.T) {
	f := newFlow(t, testenv.Data(t, "formats/blif/vtr/tseng.blif"), 18)
	f.netpart("vpr9", f.design, "-k", "4")
	_, err := f.vpr()
	f.must(err)
	if strays := f.strays(); len(strays) < len(f.logicAtoms())/10 {
		t.Errorf("a free placement has only %d atoms outside their regions", len(strays))
	}
}
