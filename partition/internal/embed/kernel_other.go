//go:build !amd64 || purego

package embed

var sweep, sum, project = sweepPortable, sumPortable, projectPortable
