THEORY ?= edgb
ARGS ?=

BHFORGE := node dist/bhforge.cjs
INSTALLED := node_modules/.package-lock.json
# Folders count too, since a deleted file changes only its folder.
SOURCES := $(shell find contract codegen/. generated src templates -not -name '* *') scripts/build.js scripts/bytecode.js
# The command's bytecode serves one version of Node.
BUILT_BY := dist/.node-$(shell node --version)

.PHONY: build install solve codegen test lint lint-python paper playground bench clean

COMMAND := dist/bhforge.cjs
PLAYGROUND := dist/playground/index.html

build: $(COMMAND) $(PLAYGROUND)

# The package is built here already, so it doesn't matter whether npm would run its scripts.
install: $(INSTALLED)
	@node scripts/build.js --types
	@node scripts/build-playground.js
	npm install --global --ignore-scripts .

solve: $(COMMAND)
	@$(BHFORGE) solve "$(THEORY)" $(ARGS)

codegen: $(COMMAND)
	@$(BHFORGE) codegen
	@$(MAKE) --no-print-directory --silent build

test: build
	npx vitest run

lint: $(COMMAND)
	npm run --silent lint
	$(BHFORGE) codegen --check

lint-python:
	flake8 --config python/.flake8 python examples test/python
	MYPYPATH=python mypy --strict --cache-dir /dev/null python/bhforge python/wheel_backend.py examples/*.py

paper: $(COMMAND)
	@$(BHFORGE) paper --out paper

playground: $(PLAYGROUND)
	@node scripts/serve-playground.js $(PORT)

bench: build
	@npx tsx bench/run.ts $(ARGS)

clean:
	rm -rf dist paper

# These talk on standard error, so that `make solve ARGS=--json` prints JSON alone.
$(COMMAND): $(INSTALLED) $(SOURCES) $(BUILT_BY)
	@node scripts/build.js >&2

$(PLAYGROUND): $(COMMAND) scripts/build-playground.js $(shell find equations docs -not -name '* *')
	@node scripts/build-playground.js >&2

$(BUILT_BY):
	@mkdir -p dist && rm -f dist/.node-* && touch $@

$(INSTALLED): package-lock.json
	@npm ci --include=dev --ignore-scripts --no-audit --no-fund >&2
	@touch $@
