<?xml version="1.0"?>
<!-- A half adder, packed. -->
<block name="half.net" instance="FPGA_packed_netlist[0]">
  <inputs>a b</inputs>
  <outputs>out:sum out:carry</outputs>
  <block name="sum" instance="clb[0]" mode="default">
    <inputs><port name="I">a open b</port></inputs>
    <outputs><port name="O">lut[0].out[0]-&gt;direct</port></outputs>
    <block name="sum" instance="lut[0]">
      <inputs><port name="in">clb.I[0]-&gt;x clb.I[2]-&gt;x</port></inputs>
      <outputs><port name="out">sum</port></outputs>
    </block>
    <block name="open" instance="ff[0]" />
  </block>
  <block name="carry" instance="clb[1]" mode="default">
    <inputs><port name="I">b
      a</port></inputs>
    <block name="carry" instance="lut[0]">
      <inputs><port name="in">clb.I[0]->x clb.I[1]->x</port></inputs>
      <outputs><port name="out">carry</port></outputs>
    </block>
  </block>
  <block name="a" instance="io[2]" mode="inpad">
    <block name="a" instance="inpad[0]"><outputs><port name="inpad">a</port></outputs></block>
  </block>
  <block name="b" instance="io[3]" mode="inpad">
    <block name="b" instance="inpad[0]"><outputs><port name="inpad">b</port></outputs></block>
  </block>
  <block name="out:sum" instance="io[4]" mode="outpad"><inputs><port name="outpad">sum</port></inputs></block>
  <block name="out:carry" instance="io[5]" mode="outpad"><inputs><port name="outpad">carry</port></inputs></block>
</block>
