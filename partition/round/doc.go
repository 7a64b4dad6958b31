// Package round is Steps 2 to 6 of Xu, Yu, Zhang and Zhang, "An SDP randomized
// approximation algorithm for max hypergraph cut with limited unbalance"
// (doi:10.1007/s11425-014-4900-5), and the analysis that picks their parameters.
//
// [Round] turns the vectors of package sdp into two blocks. [Analyze] computes
// the paper's guarantee for given parameters, and [Search] finds the best ones.
//
// Most programs want package partition, which runs all steps and then refines
// the result.
package round
