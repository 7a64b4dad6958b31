//go:build !amd64 || purego

package diffuse

var gather, turn = gatherPortable, turnPortable
