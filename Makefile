THEORY ?= edgb
ARGS ?=

BHFORGE := node dist/bhforge.cjs
INSTALLED := node_modules/.package-lock.json
# Folders count too, since a deleted file changes only its folder.
SOURCES := $(shell find contract codegen/. generated src -not -name '* *') templates/kernel.hbs scripts/build.js

.PHONY: build solve codegen test lint paper bench clean

build: dist/bhforge.cjs

solve: build
	@$(BHFORGE) solve "$(THEORY)" $(ARGS)

codegen: build
	@$(BHFORGE) codegen
	@$(MAKE) --no-print-directory --silent build

test: build
	npx vitest run

lint: build
	npm run --silent lint
	$(BHFORGE) codegen --check

paper: build
	@$(BHFORGE) paper --out paper

bench: build
	@npx tsx bench/run.ts $(ARGS)

clean:
	rm -rf dist paper

# These talk on standard error, so that `make solve ARGS=--json` prints JSON alone.
dist/bhforge.cjs: $(INSTALLED) $(SOURCES)
	@node scripts/build.js >&2

$(INSTALLED): package-lock.json
	@npm ci --include=dev --ignore-scripts --no-audit --no-fund >&2
	@touch $@
