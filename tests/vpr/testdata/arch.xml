<!--
  A small FPGA for the tests, which only pack and place: it has no delays, and
  nothing is routed on it. A logic tile has eight elements, each a 6-LUT or an
  adder with a flip-flop. Carry chains run downwards. Every eighth column has
  RAMs, and every eighth multipliers.
-->
<architecture>
  <models>
    <model name="adder">
      <input_ports>
        <port name="a" combinational_sink_ports="sumout cout"/>
        <port name="b" combinational_sink_ports="sumout cout"/>
        <port name="cin" combinational_sink_ports="sumout cout"/>
      </input_ports>
      <output_ports> <port name="cout"/> <port name="sumout"/> </output_ports>
    </model>
    <model name="dff">
      <input_ports> <port name="d" clock="clk"/> <port name="clk" is_clock="1"/> </input_ports>
      <output_ports> <port name="q" clock="clk"/> </output_ports>
    </model>
    <model name="multiply">
      <input_ports>
        <port name="a" combinational_sink_ports="out"/>
        <port name="b" combinational_sink_ports="out"/>
      </input_ports>
      <output_ports> <port name="out"/> </output_ports>
    </model>
    <model name="single_port_ram">
      <input_ports>
        <port name="addr" clock="clk"/> <port name="data" clock="clk"/> <port name="we" clock="clk"/>
        <port name="clk" is_clock="1"/>
      </input_ports>
      <output_ports> <port name="out" clock="clk"/> </output_ports>
    </model>
    <model name="dual_port_ram">
      <input_ports>
        <port name="addr1" clock="clk"/> <port name="data1" clock="clk"/> <port name="we1" clock="clk"/>
        <port name="addr2" clock="clk"/> <port name="data2" clock="clk"/> <port name="we2" clock="clk"/>
        <port name="clk" is_clock="1"/>
      </input_ports>
      <output_ports> <port name="out1" clock="clk"/> <port name="out2" clock="clk"/> </output_ports>
    </model>
  </models>

  <tiles>
    <tile name="io">
      <sub_tile name="io" capacity="8">
        <equivalent_sites> <site pb_type="io" pin_mapping="direct"/> </equivalent_sites>
        <input name="outpad" num_pins="1"/> <output name="inpad" num_pins="1"/>
        <fc in_type="frac" in_val="0.2" out_type="frac" out_val="0.2"/>
        <pinlocations pattern="custom">
          <loc side="left">io.outpad io.inpad</loc> <loc side="right">io.outpad io.inpad</loc>
          <loc side="top">io.outpad io.inpad</loc> <loc side="bottom">io.outpad io.inpad</loc>
        </pinlocations>
      </sub_tile>
    </tile>
    <tile name="clb">
      <sub_tile name="clb">
        <equivalent_sites> <site pb_type="clb" pin_mapping="direct"/> </equivalent_sites>
        <input name="in" num_pins="32" equivalent="full"/> <input name="cin" num_pins="1"/>
        <output name="out" num_pins="8"/> <output name="cout" num_pins="1"/>
        <clock name="clk" num_pins="1"/>
        <fc in_type="frac" in_val="0.2" out_type="frac" out_val="0.2">
          <fc_override port_name="cin" fc_type="frac" fc_val="0"/>
          <fc_override port_name="cout" fc_type="frac" fc_val="0"/>
        </fc>
        <pinlocations pattern="spread"/>
      </sub_tile>
    </tile>
    <tile name="ram" height="4">
      <sub_tile name="ram">
        <equivalent_sites> <site pb_type="ram" pin_mapping="direct"/> </equivalent_sites>
        <input name="addr1" num_pins="15"/> <input name="data1" num_pins="32"/> <input name="we1" num_pins="1"/>
        <input name="addr2" num_pins="15"/> <input name="data2" num_pins="32"/> <input name="we2" num_pins="1"/>
        <output name="out1" num_pins="32"/> <output name="out2" num_pins="32"/>
        <clock name="clk" num_pins="1"/>
        <fc in_type="frac" in_val="0.2" out_type="frac" out_val="0.2"/>
        <pinlocations pattern="spread"/>
      </sub_tile>
    </tile>
    <tile name="dsp" height="4">
      <sub_tile name="dsp">
        <equivalent_sites> <site pb_type="dsp" pin_mapping="direct"/> </equivalent_sites>
        <input name="a" num_pins="36"/> <input name="b" num_pins="36"/> <output name="out" num_pins="72"/>
        <fc in_type="frac" in_val="0.2" out_type="frac" out_val="0.2"/>
        <pinlocations pattern="spread"/>
      </sub_tile>
    </tile>
  </tiles>

  <!-- The tests set the size. -->
  <layout>
    <fixed_layout name="device" width="SIZE" height="SIZE">
      <perimeter type="io" priority="100"/>
      <corners type="EMPTY" priority="101"/>
      <fill type="clb" priority="10"/>
      <col type="ram" startx="2" starty="1" repeatx="8" priority="20"/>
      <col type="EMPTY" startx="2" starty="1" repeatx="8" priority="19"/>
      <col type="dsp" startx="6" starty="1" repeatx="8" priority="20"/>
      <col type="EMPTY" startx="6" starty="1" repeatx="8" priority="19"/>
    </fixed_layout>
  </layout>

  <device>
    <sizing R_minW_nmos="1" R_minW_pmos="1"/>
    <area grid_logic_tile_area="1"/>
    <chan_width_distr> <x distr="uniform" peak="1"/> <y distr="uniform" peak="1"/> </chan_width_distr>
    <switch_block type="wilton" fs="3"/>
    <connection_block input_switch_name="mux"/>
  </device>
  <switchlist>
    <switch type="mux" name="mux" R="0" Cin="0" Cout="0" Tdel="0" mux_trans_size="1" buf_size="1"/>
  </switchlist>
  <segmentlist>
    <segment name="short" freq="1" length="1" type="unidir" Rmetal="0" Cmetal="0">
      <mux name="mux"/> <sb type="pattern">1 1</sb> <cb type="pattern">1</cb>
    </segment>
  </segmentlist>
  <directlist>
    <direct name="carry" from_pin="clb.cout" to_pin="clb.cin" x_offset="0" y_offset="-1" z_offset="0"/>
  </directlist>

  <complexblocklist>
    <pb_type name="io">
      <input name="outpad" num_pins="1"/> <output name="inpad" num_pins="1"/>
      <mode name="inpad">
        <pb_type name="inpad" blif_model=".input" num_pb="1"> <output name="inpad" num_pins="1"/> </pb_type>
        <interconnect> <direct name="inpad" input="inpad.inpad" output="io.inpad"/> </interconnect>
      </mode>
      <mode name="outpad">
        <pb_type name="outpad" blif_model=".output" num_pb="1"> <input name="outpad" num_pins="1"/> </pb_type>
        <interconnect> <direct name="outpad" input="io.outpad" output="outpad.outpad"/> </interconnect>
      </mode>
    </pb_type>

    <pb_type name="clb">
      <input name="in" num_pins="32" equivalent="full"/> <input name="cin" num_pins="1"/>
      <output name="out" num_pins="8"/> <output name="cout" num_pins="1"/>
      <clock name="clk" num_pins="1"/>
      <pb_type name="element" num_pb="8">
        <input name="in" num_pins="6"/> <input name="cin" num_pins="1"/>
        <output name="out" num_pins="1"/> <output name="cout" num_pins="1"/>
        <clock name="clk" num_pins="1"/>
        <mode name="logic">
          <pb_type name="lut6" blif_model=".names" num_pb="1" class="lut">
            <input name="in" num_pins="6" port_class="lut_in"/> <output name="out" num_pins="1" port_class="lut_out"/>
          </pb_type>
          <pb_type name="ff" blif_model=".latch" num_pb="1" class="flipflop">
            <input name="D" num_pins="1" port_class="D"/> <output name="Q" num_pins="1" port_class="Q"/>
            <clock name="clk" num_pins="1" port_class="clock"/>
            <T_setup value="0" port="ff.D" clock="clk"/> <T_clock_to_Q max="0" port="ff.Q" clock="clk"/>
          </pb_type>
          <interconnect>
            <direct name="in" input="element.in" output="lut6.in"/>
            <direct name="d" input="lut6.out" output="ff.D"> <pack_pattern name="pair" in_port="lut6.out" out_port="ff.D"/> </direct>
            <direct name="clk" input="element.clk" output="ff.clk"/>
            <mux name="out" input="ff.Q lut6.out" output="element.out"/>
          </interconnect>
        </mode>
        <mode name="arithmetic">
          <pb_type name="adder" blif_model=".subckt adder" num_pb="1">
            <input name="a" num_pins="1"/> <input name="b" num_pins="1"/> <input name="cin" num_pins="1"/>
            <output name="cout" num_pins="1"/> <output name="sumout" num_pins="1"/>
            <delay_constant max="0" in_port="adder.a adder.b adder.cin" out_port="adder.sumout adder.cout"/>
          </pb_type>
          <pb_type name="ff" blif_model=".latch" num_pb="1" class="flipflop">
            <input name="D" num_pins="1" port_class="D"/> <output name="Q" num_pins="1" port_class="Q"/>
            <clock name="clk" num_pins="1" port_class="clock"/>
            <T_setup value="0" port="ff.D" clock="clk"/> <T_clock_to_Q max="0" port="ff.Q" clock="clk"/>
          </pb_type>
          <interconnect>
            <direct name="a" input="element.in[0]" output="adder.a"/>
            <direct name="b" input="element.in[1]" output="adder.b"/>
            <direct name="cin" input="element.cin" output="adder.cin"> <pack_pattern name="chain" in_port="element.cin" out_port="adder.cin"/> </direct>
            <direct name="cout" input="adder.cout" output="element.cout"> <pack_pattern name="chain" in_port="adder.cout" out_port="element.cout"/> </direct>
            <direct name="d" input="adder.sumout" output="ff.D"> <pack_pattern name="chain" in_port="adder.sumout" out_port="ff.D"/> </direct>
            <direct name="clk" input="element.clk" output="ff.clk"/>
            <mux name="out" input="ff.Q adder.sumout" output="element.out"/>
          </interconnect>
        </mode>
        <mode name="register">
          <pb_type name="dff" blif_model=".subckt dff" num_pb="1">
            <input name="d" num_pins="1"/> <output name="q" num_pins="1"/> <clock name="clk" num_pins="1"/>
            <T_setup value="0" port="dff.d" clock="clk"/> <T_clock_to_Q max="0" port="dff.q" clock="clk"/>
          </pb_type>
          <interconnect>
            <direct name="d" input="element.in[0]" output="dff.d"/>
            <direct name="clk" input="element.clk" output="dff.clk"/>
            <direct name="q" input="dff.q" output="element.out"/>
          </interconnect>
        </mode>
      </pb_type>
      <interconnect>
        <complete name="crossbar" input="clb.in element[7:0].out" output="element[7:0].in"/>
        <complete name="clk" input="clb.clk" output="element[7:0].clk"/>
        <direct name="out" input="element[7:0].out" output="clb.out"/>
        <direct name="cin" input="clb.cin" output="element[0].cin"> <pack_pattern name="chain" in_port="clb.cin" out_port="element[0].cin"/> </direct>
        <direct name="carry" input="element[6:0].cout" output="element[7:1].cin"> <pack_pattern name="chain" in_port="element[6:0].cout" out_port="element[7:1].cin"/> </direct>
        <direct name="cout" input="element[7].cout" output="clb.cout"> <pack_pattern name="chain" in_port="element[7].cout" out_port="clb.cout"/> </direct>
      </interconnect>
    </pb_type>

    <pb_type name="ram">
      <input name="addr1" num_pins="15"/> <input name="data1" num_pins="32"/> <input name="we1" num_pins="1"/>
      <input name="addr2" num_pins="15"/> <input name="data2" num_pins="32"/> <input name="we2" num_pins="1"/>
      <output name="out1" num_pins="32"/> <output name="out2" num_pins="32"/>
      <clock name="clk" num_pins="1"/>
      <mode name="single">
        <pb_type name="single" blif_model=".subckt single_port_ram" class="memory" num_pb="1">
          <input name="addr" num_pins="15" port_class="address"/> <input name="data" num_pins="32" port_class="data_in"/>
          <input name="we" num_pins="1" port_class="write_en"/> <output name="out" num_pins="32" port_class="data_out"/>
          <clock name="clk" num_pins="1" port_class="clock"/>
          <T_setup value="0" port="single.addr" clock="clk"/> <T_setup value="0" port="single.data" clock="clk"/>
          <T_setup value="0" port="single.we" clock="clk"/>
          <T_clock_to_Q max="0" port="single.out" clock="clk"/>
        </pb_type>
        <interconnect>
          <direct name="addr" input="ram.addr1" output="single.addr"/> <direct name="data" input="ram.data1" output="single.data"/>
          <direct name="we" input="ram.we1" output="single.we"/> <direct name="out" input="single.out" output="ram.out1"/>
          <direct name="clk" input="ram.clk" output="single.clk"/>
        </interconnect>
      </mode>
      <mode name="dual">
        <pb_type name="dual" blif_model=".subckt dual_port_ram" class="memory" num_pb="1">
          <input name="addr1" num_pins="15" port_class="address1"/> <input name="data1" num_pins="32" port_class="data_in1"/>
          <input name="we1" num_pins="1" port_class="write_en1"/> <output name="out1" num_pins="32" port_class="data_out1"/>
          <input name="addr2" num_pins="15" port_class="address2"/> <input name="data2" num_pins="32" port_class="data_in2"/>
          <input name="we2" num_pins="1" port_class="write_en2"/> <output name="out2" num_pins="32" port_class="data_out2"/>
          <clock name="clk" num_pins="1" port_class="clock"/>
          <T_setup value="0" port="dual.addr1" clock="clk"/> <T_setup value="0" port="dual.data1" clock="clk"/>
          <T_setup value="0" port="dual.we1" clock="clk"/> <T_setup value="0" port="dual.addr2" clock="clk"/>
          <T_setup value="0" port="dual.data2" clock="clk"/> <T_setup value="0" port="dual.we2" clock="clk"/>
          <T_clock_to_Q max="0" port="dual.out1" clock="clk"/> <T_clock_to_Q max="0" port="dual.out2" clock="clk"/>
        </pb_type>
        <interconnect>
          <direct name="addr1" input="ram.addr1" output="dual.addr1"/> <direct name="data1" input="ram.data1" output="dual.data1"/>
          <direct name="we1" input="ram.we1" output="dual.we1"/> <direct name="out1" input="dual.out1" output="ram.out1"/>
          <direct name="addr2" input="ram.addr2" output="dual.addr2"/> <direct name="data2" input="ram.data2" output="dual.data2"/>
          <direct name="we2" input="ram.we2" output="dual.we2"/> <direct name="out2" input="dual.out2" output="ram.out2"/>
          <direct name="clk" input="ram.clk" output="dual.clk"/>
        </interconnect>
      </mode>
    </pb_type>

    <pb_type name="dsp">
      <input name="a" num_pins="36"/> <input name="b" num_pins="36"/> <output name="out" num_pins="72"/>
      <pb_type name="multiplier" blif_model=".subckt multiply" num_pb="1">
        <input name="a" num_pins="36"/> <input name="b" num_pins="36"/> <output name="out" num_pins="72"/>
        <delay_constant max="0" in_port="multiplier.a multiplier.b" out_port="multiplier.out"/>
      </pb_type>
      <interconnect>
        <direct name="a" input="dsp.a" output="multiplier.a"/>
        <direct name="b" input="dsp.b" output="multiplier.b"/>
        <direct name="out" input="multiplier.out" output="dsp.out"/>
      </interconnect>
    </pb_type>
  </complexblocklist>
</architecture>
