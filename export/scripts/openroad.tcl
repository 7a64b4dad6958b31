# Regions and groups for OpenROAD, written by netpart.
# Source this after the floorplan is made and before global_placement.
# After a step that adds cells, call netpart::adopt before detailed_placement.

namespace eval netpart {
  variable block [ord::get_db_block]
  variable placed 0
  variable missing {}
  variable groups {}
  variable reaches {}
  variable unescaped
  array unset unescaped

  # find looks an instance up by its name, or else by its name without
  # backslashes: each netlist format escapes other characters.
  proc find {name} {
    variable block
    variable unescaped
    set inst [$block findInst $name]
    if {$inst ne "NULL"} {
      return $inst
    }
    if {![array exists unescaped]} {
      foreach inst [$block getInsts] {
        lappend unescaped([string map {\\ {}} [$inst getName]]) $inst
      }
    }
    set key [string map {\\ {}} $name]
    if {[info exists unescaped($key)] && [llength $unescaped($key)] == 1} {
      return [lindex $unescaped($key) 0]
    }
    return NULL
  }

  proc corners {box} {
    return [lmap microns $box {ord::microns_to_dbu $microns}]
  }

  # reach sets the boxes from which a group adopts. They are those of its fence,
  # with the halos and the gaps in the rows that the fence is cut around.
  proc reach {name boxes} {
    variable reaches
    dict set reaches $name [lmap box $boxes {corners $box}]
  }

  # group_at returns the group that reaches a point, or NULL.
  proc group_at {x y} {
    variable groups
    variable reaches
    dict for {name boxes} $reaches {
      foreach box $boxes {
        lassign $box x0 y0 x1 y1
        if {$x0 <= $x && $x < $x1 && $y0 <= $y && $y < $y1} {
          return [dict get $groups $name]
        }
      }
    }
    return NULL
  }

  # fence creates a region from boxes in microns, and a group of the named
  # instances. Those that are fixed or already in a group are left alone.
  proc fence {name boxes members} {
    variable block
    variable placed
    variable missing
    variable groups
    set region [odb::dbRegion_create $block $name]
    if {$region eq "NULL"} {
      error "netpart: the region $name already exists"
    }
    $region setRegionType EXCLUSIVE
    set group [odb::dbGroup_create $region $name]
    if {$group eq "NULL"} {
      error "netpart: the group $name already exists"
    }
    foreach box $boxes {
      odb::dbBox_create $region {*}[corners $box]
    }
    dict set groups $name $group
    reach $name $boxes
    foreach member $members {
      set inst [find $member]
      if {$inst eq "NULL"} {
        lappend missing $member
      } elseif {![$inst isFixed] && [$inst getGroup] eq "NULL"} {
        $group addInst $inst
        incr placed
      }
    }
  }

  # adopt puts each placed instance that is in no group, such as a new buffer,
  # in the group of the region that it lies in. It may then stay there.
  proc adopt {} {
    variable block
    set adopted 0
    foreach inst [$block getInsts] {
      if {[$inst isFixed] || ![$inst isPlaced] || [$inst getGroup] ne "NULL"} {
        continue
      }
      set group [group_at {*}[$inst getLocation]]
      if {$group ne "NULL"} {
        $group addInst $inst
        incr adopted
      }
    }
    puts "netpart: put $adopted new instances in regions"
  }

  proc summarise {} {
    variable placed
    variable missing
    puts "netpart: put $placed instances in regions"
    if {[llength $missing] > 0} {
      puts "netpart: warning: [llength $missing] instances are not in this design, such as [lindex $missing 0]"
    }
  }
}
