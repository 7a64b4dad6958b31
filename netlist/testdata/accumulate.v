// A small hierarchical design for Yosys to synthesise.
module stage #(parameter W = 4) (input clk, input [W-1:0] d, output reg [W-1:0] q, output odd);
  always @(posedge clk) q <= q + d;
  assign odd = ^q;
endmodule

module swap (input [3:0] in, output [0:3] out, output one);
  assign {out[2:3], out[0:1]} = in;
  assign one = 1'b1;
endmodule

module accumulate (input clk, input [6:3] x, output [5:0] y, output [1:0] odd, output same);
  wire [3:0] first, swapped;
  wire one;
  stage low (clk, x, first, odd[0]);
  swap \cross.over (.in(first), .out(swapped), .one(one));
  stage #(6) high (.clk(clk), .d({one, x[4], swapped}), .q(y), .odd(odd[1]));
  assign same = x[3];
endmodule
