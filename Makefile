# Everything that these targets install goes into .venv, bin and web/node_modules, inside the checkout.

PYTHON ?= python3
VENV ?= .venv
GOLANGCI_LINT ?= bin/golangci-lint
GOLANGCI_LINT_VERSION := 2.12.2

# The program, the tests, the linter and the wheel are built alike, so each package is compiled once.
export CGO_ENABLED := 0
export GOFLAGS := $(shell go env GOFLAGS) -trimpath

# Go 1.27 has a quicker allocator for small objects such as pairs. Go 1.26 has it only on request.
ifneq ($(filter go1.26%,$(shell go env GOVERSION)),)
export GOEXPERIMENT := sizespecializedmalloc
endif

# The race detector needs a C compiler; .ci/run insists on it.
RACE ?= $(if $(shell command -v "$$(go env CC)"),-race)
IN_VENV = PATH="$(CURDIR)/bin:$$(cd "$(VENV)" && pwd)/bin:$$PATH"

# Far deeper than a browser's stack. The tests' own size, a million, takes several times as long.
EXTREME_SIZE ?= 30000
IN_WASM = GOOS=js GOARCH=wasm go test -ldflags=-s=false -exec '"$(CURDIR)/bin/build-wasm" -test'

.PHONY: build browser site serve test-site test-browsers test-wasm test-platforms test-checkptr lab notebooks test test-go test-python lint lint-js bench dist clean

build: ## Build bin/lectern
	go build -o bin/lectern ./cmd/lectern

lab: build $(VENV)/lab.installed ## Open the tour in JupyterLab; LAB_FLAGS go to jupyter lab
	bin/lectern install --prefix "$(VENV)"
	$(IN_VENV) JUPYTER_PREFER_ENV_PATH=1 jupyter lab --ServerApp.root_dir=notebooks --ContentsManager.hide_globs='*.go' \
		--LabApp.default_url=/lab/tree/tour.ipynb $(if $(filter 0,$(shell id -u)),--allow-root) $(LAB_FLAGS)

browser: ## Build the kernel for the browser into bin/browser
	go run ./cmd/lectern-wasm/build bin/browser

site: build browser $(VENV)/site.installed ## Build the tour and the lectures into site/; SITE_FLAGS go to lectern site
	rm -rf bin/site-files
	bin/lectern notebooks bin/site-files >/dev/null
	rm -r bin/site-files/course
	$(IN_VENV) bin/lectern site bin/site-files -o site $(SITE_FLAGS)

serve: ## Build site/, and show it at http://127.0.0.1:8000/
	$(MAKE) site SITE_FLAGS="--serve $(SITE_FLAGS)"

notebooks: build ## Bring the saved outputs of the tour and the lectures up to date
	for file in notebooks/tour.ipynb notebooks/lectures/*.ipynb; do bin/lectern run $$file -o $$file || exit; done

test: test-go test-python ## Run every test but the slow ones of test-site, test-platforms and test-checkptr

test-go:
	go test $$(go list ./... | grep -v -E '/kernel(/|$$)')
	@test -n "$(RACE)" || echo "WARNING: no C compiler, so the kernel's tests run without the race detector"
	$(if $(RACE),CGO_ENABLED=1) go test $(RACE) ./kernel/...

test-python: $(VENV)/dev.installed
ifdef PYTEST_FLAGS
	$(IN_VENV) python -m pytest $(PYTEST_FLAGS)
else
	$(IN_VENV) python -m pytest -m "not alone and not site and not platforms" --numprocesses 2 --dist loadfile
	$(IN_VENV) python -m pytest -m alone
endif

test-site: $(VENV)/dev.installed ## Test the site in Chromium and Firefox, and the language in WebAssembly
	$(MAKE) --jobs=2 test-browsers test-wasm

test-browsers: $(VENV)/dev.installed
	$(IN_VENV) python -m pytest -m site $(PYTEST_FLAGS)

# Go's own tests, rewritten as the browser's kernel is, and run by Node with a browser's stack.
test-wasm:
	go build -o bin/build-wasm ./cmd/lectern-wasm/build
	go test ./internal/wasm -node
	$(IN_WASM) ./interp -run 'Transcripts|Interrupt|Limits|WithoutEnd|Deepest'
	$(IN_WASM) ./interp/internal/library -run TestExtremes -timeout 30m -size $(EXTREME_SIZE)

test-platforms: $(VENV)/dev.installed ## Run the Windows build under Wine and the arm64 one under qemu, and compile the rest
	$(IN_VENV) python -m pytest -m platforms $(PYTEST_FLAGS)

test-checkptr: ## Run the transcripts with Go checking the machine's pointer arithmetic
	go test '-gcflags=./interp/...=-d=checkptr' ./interp -run Transcripts

lint: lint-js $(GOLANGCI_LINT) $(VENV)/dev.installed ## Check formatting, types and common mistakes
	go mod tidy -diff
	$(GOLANGCI_LINT) run
	GOOS=js GOARCH=wasm go vet ./cmd/lectern-wasm ./interp/internal/limits
	$(IN_VENV) ruff format --check
	$(IN_VENV) ruff check
	$(IN_VENV) mypy

# The only target that needs Node. `npm run format --prefix web` mends the formatting.
lint-js: web/node_modules/.package-lock.json
	npm run --silent --prefix web lint
	npm run --silent --prefix web types

bench: build browser $(VENV)/dev.installed ## Measure the evaluator, the kernel and the grader beside their peers
	$(IN_VENV) python bench/run.py
	$(IN_VENV) python bench/kernel.py
	$(IN_VENV) python bench/grading.py
	$(IN_VENV) python bench/browser.py
	$(IN_VENV) python bench/marking.py

dist: $(VENV)/dev.installed ## Build binaries and wheels into dist/; PLATFORMS=linux/amd64 picks some
	$(IN_VENV) python python/dist.py $(PLATFORMS)

clean: ## Remove what the other targets made
	rm -rf .venv bin dist site web/node_modules

$(VENV)/bin/pip:
	$(PYTHON) -m venv "$(VENV)"

$(VENV)/%.installed: python/requirements-%.txt python/requirements-lab.txt python/requirements-site.txt | $(VENV)/bin/pip
	"$(VENV)/bin/python" -m pip install --quiet --disable-pip-version-check -r $<
	touch "$@"

web/node_modules/.package-lock.json: web/package-lock.json
	npm ci --prefix web --no-audit --no-fund --ignore-scripts

# Compiling the linter takes minutes, so conda-forge's build comes first where there is micromamba.
bin/golangci-lint:
	micromamba create --quiet --yes --prefix "$(CURDIR)/bin/linter" --override-channels --channel conda-forge \
		golangci-lint=$(GOLANGCI_LINT_VERSION) 2>/dev/null && ln -s linter/bin/golangci-lint $@ || \
	GOBIN="$(CURDIR)/bin" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(GOLANGCI_LINT_VERSION)
