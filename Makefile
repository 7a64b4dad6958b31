GO           ?= go
VERSION      ?= $(shell git describe --tags --always --dirty 2>/dev/null)
PLATFORMS    ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
DIST         ?= dist
LINT_VERSION := v2.15.0
GOLANGCI     ?= $(GO) run -ldflags=-w github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
# The tag drops a Markdown renderer that compiles regular expressions at every start.
BUILD        := CGO_ENABLED=0 $(GO) build -tags urfave_cli_no_docs -trimpath -ldflags '-s -w -X main.version=$(VERSION)'

.DELETE_ON_ERROR:
.PHONY: build test race lint bench dist clean help

build: ## build bin/netpart
	$(BUILD) -o bin/ ./cmd/netpart

test: ## run the tests; those on public data need NETPART_DATA
	$(GO) test ./...

race: ## run the tests of threads and concurrent calls under the race detector
	CGO_ENABLED=1 $(GO) test -race -run 'Concurrent|Cancellation|Threads' ./partition ./partition/internal/coarsen ./partition/internal/mincut

lint: ## run gofmt, go vet and golangci-lint
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "run gofmt on: $$unformatted"; exit 1; }
	$(GO) vet ./...
	$(GO) -C examples/embed vet .
	$(GOLANGCI) run ./...
	cd examples/embed && $(GOLANGCI) run .

CIRCUITS ?= $(NETPART_DATA)/circuits
bench: build ## compare cuts, time and memory on CIRCUITS; BENCHFLAGS=-help lists the options
	$(GO) run ./benchmarks/ispd run -netpart bin/netpart $(BENCHFLAGS) '$(CIRCUITS)'

dist: ## build a static archive for each of PLATFORMS in DIST
	@set -e; for platform in $(PLATFORMS); do \
		name=netpart-$(or $(VERSION),devel)-$${platform%/*}-$${platform#*/}; \
		stage='$(DIST)'/$$name; \
		rm -rf "$$stage"; mkdir -p "$$stage"; \
		GOOS=$${platform%/*} GOARCH=$${platform#*/} $(BUILD) -o "$$stage/" ./cmd/netpart; \
		cp -R LICENSE $(wildcard README.md docs) "$$stage"; \
		cp -R examples "$$stage"; rm -rf "$$stage"/examples/*.part.* "$$stage/examples/flow/build"; \
		tar -C '$(DIST)' -czf "$$stage.tar.gz" "$$name"; \
		rm -rf "$$stage"; echo "$$stage.tar.gz"; \
	done

clean: ## remove what was built
	rm -rf bin dist

help: ## list the targets
	@sed -n 's/^\([a-z]*\):.*## /\1\t/p' $(MAKEFILE_LIST)
