"""Read a DEF with KLayout, and print each group's size and region. The
variables path and lef come from the command line."""
import pya

options = pya.LoadLayoutOptions()
options.lefdef_config.lef_files = [lef]
options.lefdef_config.read_lef_with_def = False
options.lefdef_config.separate_groups = True
options.lefdef_config.produce_regions = True
options.lefdef_config.region_layer = "999/0"
layout = pya.Layout()
layout.read(path, options)
for cell in layout.each_cell():
    for shape in cell.shapes(layout.layer(999, 0)).each():
        print(cell.name, "holds", cell.child_instances(), "in", shape.dbbox())
