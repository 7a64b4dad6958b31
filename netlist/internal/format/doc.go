// Package format holds the readers of the formats that need only one file of
// code each. A reader takes its text from package scan, and leaves its error
// there. It fills a design.Design, or for a hierarchical format a hier.Circuit.
package format
