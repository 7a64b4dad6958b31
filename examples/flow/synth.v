// A four-voice sound generator with an echo, set up over a serial port and
// heard through a one-bit converter. It fills most of an iCE40 HX1K.
module synth (
    input  clk,
    input  sck,
    input  sdi,
    input  cs_n,
    output audio
);
  wire write;
  wire [3:0] address;
  wire [15:0] data;
  serial_port port (clk, sck, sdi, cs_n, write, address, data);

  reg [7:0] divider = 0;
  reg tick = 0;
  always @(posedge clk) {tick, divider} <= divider + 9'd1;

  wire [7:0] sample[0:3];
  genvar i;
  for (i = 0; i < 4; i = i + 1) begin : voices
    voice #(.SEED(i + 1)) v (clk, tick, write && address[3:2] == i, address[1:0], data, sample[i]);
  end

  reg [8:0] low = 0, high = 0;
  reg [9:0] dry = 0;
  always @(posedge clk) begin
    low  <= sample[0] + sample[1];
    high <= sample[2] + sample[3];
    dry  <= low + high;
  end

  wire [10:0] wet;
  echo effect (clk, tick, dry, wet);

  reg [11:0] error = 0;
  always @(posedge clk) error <= error[10:0] + wet;
  assign audio = error[11];
endmodule

// Takes 4 address bits and 16 data bits while cs_n is low.
module serial_port (
    input clk, sck, sdi, cs_n,
    output reg write = 0,
    output reg [3:0] address = 0,
    output reg [15:0] data = 0
);
  reg [2:0] clock = 0, idle = 0;
  reg [1:0] bit_in = 0;
  always @(posedge clk) begin
    clock  <= {clock[1:0], sck};
    idle   <= {idle[1:0], cs_n};
    bit_in <= {bit_in[0], sdi};
    write  <= idle[2:1] == 2'b01;
    if (clock[2:1] == 2'b01 && !idle[1]) {address, data} <= {address[2:0], data, bit_in[1]};
  end
endmodule

// An oscillator with four waveforms and a decaying volume.
module voice #(parameter SEED = 1) (
    input clk, tick, write,
    input [1:0] address,
    input [15:0] data,
    output reg [7:0] sample = 0
);
  reg [15:0] pitch = 0, phase = 0;
  reg [14:0] noise = SEED;
  reg [11:0] volume = 0;
  reg [7:0] duty = 0, wave = 0;
  reg [1:0] shape = 0;
  wire [11:0] product = wave * volume[11:9];

  always @(posedge clk) begin
    if (write && address == 0) pitch <= data;
    if (write && address == 1) {shape, duty} <= data[9:0];
    if (write && address == 2) volume <= data[11:0];
    else if (tick && volume != 0) volume <= volume - 1;

    if (tick) begin
      phase <= phase + pitch;
      noise <= {noise[13:0], noise[14] ^ noise[13]};
    end
    case (shape)
      0: wave <= phase[15:8];
      1: wave <= phase[14:7] ^ {8{phase[15]}};
      2: wave <= {8{phase[15:8] < duty}};
      3: wave <= noise[7:0];
    endcase
    sample <= product[10:3];
  end
endmodule

// Adds half of what was heard 255 samples ago.
module echo (
    input clk, tick,
    input [9:0] dry,
    output reg [10:0] wet = 0
);
  reg [10:0] line[0:255];
  reg [10:0] past;
  reg [7:0] head = 0;
  always @(posedge clk)
    if (tick) begin
      line[head] <= wet;
      head <= head + 1;
      wet  <= dry + past[10:1];
    end else past <= line[head];
endmodule
