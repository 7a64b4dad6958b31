// A half adder.
`timescale 1ns / 1ps
`define LAST 1
module half (a, b, sum, carry);
  input a, b;
  output sum, carry;
  wire [`LAST:0] \in$bus ;
  assign \in$bus = {b, a};
  (* keep *) XOR2 #(.DRIVE(2)) x (.A(\in$bus [0]), .B(b), .Y(sum));
  AND2 c (a, \in$bus [1], carry);
endmodule
