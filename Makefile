GO           ?= go
VERSION      ?= $(shell git describe --tags --always --dirty 2>/dev/null)
PLATFORMS    ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
DIST         ?= dist
LINT_VERSION := v2.15.0
GOLANGCI     ?= $(GO) run -ldflags=-w github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
APIDIFF      ?= $(GO) run golang.org/x/exp/cmd/apidiff@v0.0.0-20261211212107-2c960c75c82f
# The commit whose exported API must keep working.
RELEASE      ?= 2da46750c8cf48fcb6eb06df6792b6171b16c3b1
# The tag drops a Markdown renderer that compiles regular expressions at every start.
BUILD        := CGO_ENABLED=0 $(GO) build -tags urfave_cli_no_docs -trimpath -ldflags '-s -w -X main.version=$(VERSION)'

.DELETE_ON_ERROR:
.PHONY: build test race lint apidiff bench dist clean help

build: ## build bin/netpart
	$(BUILD) -o bin/ ./cmd/netpart

test: ## run the tests; those on public data need NETPART_DATA
	$(GO) test ./...

race: ## run the tests of threads and concurrent calls under the race detector
	CGO_ENABLED=1 $(GO) test -race -run 'Concurrent|Cancellation|Threads' ./partition ./partition/internal/coarsen ./partition/internal/diffuse ./partition/internal/propagate ./partition/internal/mincut ./internal/par

lint: ## run gofmt, go vet and golangci-lint
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "run gofmt on: $$unformatted"; exit 1; }
	$(GO) vet -tags placers ./...
	$(GO) -C examples/embed vet .
	$(GOLANGCI) run ./...
	cd examples/embed && $(GOLANGCI) run .

# apidiff exits with 0 whatever it finds, so its output decides.
apidiff: ## fail if a program written against RELEASE would no longer compile
	@set -e; old=$$(mktemp -d); trap 'rm -rf "$$old"' EXIT; \
	module=$$($(GO) list -m); \
	git archive -o "$$old/source.tar" $(RELEASE); \
	(cd "$$old" && tar -xf source.tar && $(APIDIFF) -m -w api $$module); \
	$(APIDIFF) -m -w "$$old/today" $$module; \
	$(APIDIFF) -m -incompatible "$$old/api" "$$old/today" >"$$old/breaks" 2>"$$old/log" || { cat "$$old/log"; exit 1; }; \
	if [ -s "$$old/breaks" ]; then echo "incompatible with $(RELEASE):"; cat "$$old/breaks"; exit 1; fi

CIRCUITS ?= $(NETPART_DATA)/circuits
bench: build ## compare cuts, time and memory on CIRCUITS; BENCHFLAGS=-help lists the options
	$(GO) run ./benchmarks/ispd run -netpart bin/netpart $(BENCHFLAGS) '$(CIRCUITS)'

# An archive has the library's source in src/, so that examples/embed builds there.
LIBRARY = go.mod go.sum $(filter-out benchmarks cmd examples,$(sort $(shell $(GO) list ./... | cut -d/ -f4)))
dist: ## build a static archive for each of PLATFORMS in DIST
	@set -e; for platform in $(PLATFORMS); do \
		name=netpart-$(or $(VERSION),devel)-$${platform%/*}-$${platform#*/}; \
		stage='$(DIST)'/$$name; \
		rm -rf "$$stage"; mkdir -p "$$stage/src"; \
		GOOS=$${platform%/*} GOARCH=$${platform#*/} $(BUILD) -o "$$stage/" ./cmd/netpart; \
		cp -R LICENSE $(wildcard README.md docs) "$$stage"; \
		cp -R examples "$$stage"; rm -rf "$$stage"/examples/*.part.* "$$stage/examples/flow/build"; \
		cp -R $(LIBRARY) "$$stage/src"; \
		find "$$stage/src" \( -name testdata -o -name '*_test.go' \) -prune -exec rm -rf {} +; \
		$(GO) -C "$$stage/examples/embed" work edit -dropuse ../.. -use ../../src; \
		tar -C '$(DIST)' -czf "$$stage.tar.gz" "$$name"; \
		rm -rf "$$stage"; echo "$$stage.tar.gz"; \
	done

include bindings.mk

clean: ## remove what was built
	rm -rf bin dist

help: ## list the targets
	@sed -n 's/^\([a-z]*\):.*## /\1\t/p' $(MAKEFILE_LIST)
