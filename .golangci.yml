# The version is pinned in the Makefile: run `make lint`.
version: "2"

run:
  build-tags: [placers] # the tests that need VPR or OpenROAD

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocritic
    - intrange
    - makezero
    - misspell
    - nilerr
    - nolintlint
    - revive
    - thelper
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    depguard:
      rules: # what each layer may import from this module
        foundations:
          files: ["${base-path}/hypergraph/**", "${base-path}/board/**", "${base-path}/internal/**", "!$test"]
          list-mode: lax
          deny: &project [{pkg: github.com/netpart/netpart/, desc: imports point down the table in docs/architecture.md}]
          allow:
            - github.com/netpart/netpart/internal/
            - github.com/netpart/netpart/hypergraph
        timing-and-fm:
          files: ["${base-path}/timing/**", "${base-path}/fm/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/netpart/netpart/internal/
            - github.com/netpart/netpart/hypergraph
            - github.com/netpart/netpart/board
            - github.com/netpart/netpart/fm/internal/
        sdp:
          files: ["${base-path}/partition/sdp/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/netpart/netpart/internal/
            - github.com/netpart/netpart/hypergraph
            - github.com/netpart/netpart/board
            - github.com/netpart/netpart/partition/sdp/
            - github.com/netpart/netpart/partition/internal/random
            - github.com/netpart/netpart/partition/internal/vec
        round:
          files: ["${base-path}/partition/round/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/netpart/netpart/internal/
            - github.com/netpart/netpart/hypergraph
            - github.com/netpart/netpart/board
            - github.com/netpart/netpart/partition/sdp
            - github.com/netpart/netpart/partition/round/
            - github.com/netpart/netpart/partition/internal/random
            - github.com/netpart/netpart/partition/internal/vec
        partition:
          files: ["${base-path}/partition/**", "!${base-path}/partition/internal/oracle/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/netpart/netpart/internal/
            - github.com/netpart/netpart/hypergraph
            - github.com/netpart/netpart/board
            - github.com/netpart/netpart/timing
            - github.com/netpart/netpart/fm
            - github.com/netpart/netpart/partition/
        netlist:
          files: ["${base-path}/netlist/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/netpart/netpart/internal/
            - github.com/netpart/netpart/hypergraph
            - github.com/netpart/netpart/board
            - github.com/netpart/netpart/timing
            - github.com/netpart/netpart/netlist/
        chip:
          files: ["${base-path}/chip/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/netpart/netpart/internal/
            - github.com/netpart/netpart/hypergraph
            - github.com/netpart/netpart/board
            - github.com/netpart/netpart/timing
            - github.com/netpart/netpart/netlist
            - github.com/netpart/netpart/partition$
        export:
          files: ["${base-path}/export/**", "!$test"]
          list-mode: lax
          deny: *project
          allow:
            - github.com/netpart/netpart/internal/
            - github.com/netpart/netpart/hypergraph
            - github.com/netpart/netpart/board
            - github.com/netpart/netpart/timing
            - github.com/netpart/netpart/netlist
            - github.com/netpart/netpart/partition$
            - github.com/netpart/netpart/chip
            - github.com/netpart/netpart/export/
    errcheck:
      exclude-functions: # a bufio.Writer keeps its first error for Flush
        - (*bufio.Writer).Write
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteRune
        - (*bufio.Writer).WriteString
    nolintlint:
      require-explanation: true
      require-specific: true
    thelper:
      test: {name: false}
      benchmark: {name: false}
      tb: {name: false}
  exclusions:
    presets:
      - std-error-handling # Close, Remove and printing

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
