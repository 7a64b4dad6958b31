//go:build !linux

package csr

func adviseHugePages([]byte) {}
