package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// status is the harness's verdict on a run.
type status string

const (
	legal   status = "legal"
	loose   status = "loose" // it meets the peer's upper limit, but not both of netpart's
	illegal status = "illegal"
	failed  status = "failed"
)

// result is one run, and one row of the CSV file.
type result struct {
	circuit, family string
	setting
	contender string
	seed      int
	status    status
	cut       int64 // by the setting's metric
	record    int64 // 0 if none is published
	seconds   float64
	megabytes float64
	flags     string
}

// counts reports whether a run met the limits that its program promises.
func (r result) counts() bool {
	return r.status == legal || r.status == loose && isPeer(r.contender)
}

var columns = []string{
	"circuit", "family", "contender", "metric", "status", "flags",
	"k", "ubfactor", "fixed", "seed", "cut", "record", "seconds", "peak_mb",
}

func (r result) row() []string {
	return []string{
		r.circuit, r.family, r.contender, r.metric, string(r.status), r.flags,
		strconv.Itoa(r.k), decimal(r.ubfactor), decimal(r.fixed), strconv.Itoa(r.seed),
		fmt.Sprint(r.cut), fmt.Sprint(r.record), decimal(r.seconds), decimal(r.megabytes),
	}
}

func parseResult(row []string) (result, error) {
	r := result{circuit: row[0], family: row[1], contender: row[2], status: status(row[4]), flags: row[5]}
	r.metric = row[3]
	_, err := fmt.Sscan(strings.Join(row[6:], " "), &r.k, &r.ubfactor, &r.fixed, &r.seed, &r.cut, &r.record, &r.seconds, &r.megabytes)
	return r, err
}

func loadResults(paths []string) ([]result, error) {
	var results []result
	for _, path := range paths {
		rows, err := readTable(path, ',', columns)
		if err != nil {
			return nil, err
		}
		for i, row := range rows {
			r, err := parseResult(row)
			if err != nil {
				return nil, fmt.Errorf("%s:%d: %w", path, i+2, err)
			}
			results = append(results, r)
		}
	}
	if len(results) == 0 {
		return nil, errors.New("no results: name CSV files that `ispd run` saved")
	}
	return results, nil
}

// resultFile collects results and keeps a CSV file up to date with them.
type resultFile struct {
	*os.File
	results []result
}

func createResultFile(path string) (*resultFile, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	f, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	return &resultFile{File: f}, nil
}

func (f *resultFile) add(r result) error {
	rows := [][]string{r.row()}
	if len(f.results) == 0 {
		rows = [][]string{columns, r.row()}
	}
	f.results = append(f.results, r)
	return csv.NewWriter(f).WriteAll(rows)
}
