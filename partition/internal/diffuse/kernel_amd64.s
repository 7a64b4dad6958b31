//go:build !purego

#include "textflag.h"

// Each routine follows its twin in kernel.go operation for operation.
// Both write R10 vectors from DI on, and read those at SI. R8 is start, R9 lists.

DATA shortest<>+0(SB)/4, $0x1e3ce508
GLOBL shortest<>(SB), RODATA|NOPTR, $4

// AHEAD is how many entries before its use a vector is fetched.
#define AHEAD 24

// LOOKAHEAD points R11 that far into lists, whose length it holds. If the last
// list ends too near the end for that, it points at their start.
#define LOOKAHEAD \
	MOVL    (R8)(R10*4), AX   \
	ADDQ    $AHEAD, AX        \
	CMPQ    AX, R11           \
	LEAQ    (4*AHEAD)(R9), R11 \
	CMOVQGT R9, R11

// SUM puts the sum of the vectors in the list at R8 in Y0.
#define SUM \
	MOVL       (R8), CX           \
	MOVL       4(R8), DX          \
	VXORPS     Y0, Y0, Y0         \
	CMPQ       CX, DX             \
	JGE        summed             \
entry:                            \
	MOVL       (R11)(CX*4), BX    \
	MOVL       (R9)(CX*4), AX     \
	SHLQ       $5, BX             \
	SHLQ       $5, AX             \
	PREFETCHT0 (SI)(BX*1)         \
	VADDPS     (SI)(AX*1), Y0, Y0 \
	INCQ       CX                 \
	CMPQ       CX, DX             \
	JLT        entry              \
summed:

// LENGTH puts the length of Y0 in every lane of Y3.
#define LENGTH \
	VMULPS       Y0, Y0, Y3    \
	VEXTRACTF128 $1, Y3, X4    \
	VADDPS       X4, X3, X3    \
	VPERMILPS    $0x4e, X3, X4 \
	VADDPS       X4, X3, X3    \
	VMOVSHDUP    X3, X4        \
	VADDSS       X4, X3, X3    \
	VMAXSS       X13, X3, X3   \
	VSQRTSS      X3, X3, X3    \
	VBROADCASTSS X3, Y3

// func gatherAVX2(sums, vectors []Vector, start, lists []int32, pull []float32)
TEXT ·gatherAVX2(SB), NOSPLIT, $0-120
	MOVQ sums_base+0(FP), DI
	MOVQ sums_len+8(FP), R10
	MOVQ vectors_base+24(FP), SI
	MOVQ start_base+48(FP), R8
	MOVQ lists_base+72(FP), R9
	MOVQ lists_len+80(FP), R11
	MOVQ pull_base+96(FP), R12
	LOOKAHEAD
	JMP  next

list:
	SUM
	VBROADCASTSS (R12), Y1
	VMULPS       Y1, Y0, Y0
	VMOVUPS      Y0, (DI)
	ADDQ         $32, DI
	ADDQ         $4, R8
	ADDQ         $4, R12

next:
	DECQ R10
	JGE  list
	VZEROUPPER
	RET

// func turnAVX2(vectors, sums []Vector, start, lists []int32, momentum float32)
TEXT ·turnAVX2(SB), NOSPLIT, $0-100
	MOVQ         vectors_base+0(FP), DI
	MOVQ         vectors_len+8(FP), R10
	MOVQ         sums_base+24(FP), SI
	MOVQ         start_base+48(FP), R8
	MOVQ         lists_base+72(FP), R9
	MOVQ         lists_len+80(FP), R11
	VBROADCASTSS momentum+96(FP), Y11
	VMOVSS       shortest<>(SB), X13
	LOOKAHEAD
	JMP          next

list:
	SUM
	LENGTH
	VMULPS  Y3, Y11, Y3
	VMULPS  Y0, Y11, Y4
	VADDPS  Y4, Y0, Y0
	VMULPS  (DI), Y3, Y3
	VSUBPS  Y3, Y0, Y0
	LENGTH
	VDIVPS  Y3, Y0, Y0
	VMOVUPS Y0, (DI)
	ADDQ    $32, DI
	ADDQ    $4, R8

next:
	DECQ R10
	JGE  list
	VZEROUPPER
	RET
