PYTHON ?= python3
VSIX := cedille-ls.vsix
NPM := npm --prefix vscode-extension
VENV := .venv/.installed
PYTHONS := .venv/pythons
NODE_MODULES := vscode-extension/node_modules/.installed

# For the Node.js that scripts/install-node.sh puts there when the machine has none.
export PATH := $(CURDIR)/.venv/bin:$(PATH)

.PHONY: run vsix site test lint test-python test-extension test-site test-vscode screenshots bench mutants test-tools test-windows
.PHONY: playground test-playground bundle test-debian test-pythons test-oldest test-newest
.NOTPARALLEL:

run: $(VENV)
	@# A proof that was broken on purpose must not keep the editor from opening.
	-.venv/bin/cedille-ls check corpus
	@$(MAKE) --no-print-directory vsix
	@scripts/open-in-vscode.sh $(VSIX) corpus

bundle: $(VENV) $(NODE_MODULES)
	.venv/bin/python scripts/bundle_server.py

playground: bundle
	$(NPM) run --silent build:playground -- ../playground

# Packaging runs the script vscode:prepublish, which makes `bundle` and builds the extension.
vsix: $(VENV) $(NODE_MODULES)
	$(NPM) run --silent package

site: playground
	.venv/bin/cedille-ls html docs/tutorial.ced.md corpus kernel/cedille/library --out site --playground playground/
	rm -rf site/playground && cp -R playground site/playground

test: lint test-python test-debian test-extension test-site test-playground test-vscode

lint: $(VENV) $(NODE_MODULES)
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/cedille-ls format --check corpus kernel/cedille/library
	$(NPM) run --silent lint

test-python: $(VENV) test-tools
	.venv/bin/pytest -n 2

# Debian 12's own Python is 3.11.2, whose `re` has faults that later ones lack.
test-debian: $(PYTHONS)/debian/.installed
	$(<D)/bin/cedille-ls check corpus
	$(<D)/bin/pytest -q tests/syntax

test-pythons: test-oldest test-newest

test-oldest test-newest: test-%: $(PYTHONS)/%/.installed $(if $(ONLY),,test-tools)
	$(<D)/bin/pytest $(or $(ONLY),-n 2)

test-extension: $(NODE_MODULES)
	$(NPM) run --silent test:unit

test-site: $(VENV) $(NODE_MODULES) test-tools
	$(NPM) run --silent test:site

test-playground: playground test-tools
	$(NPM) run --silent test:playground

test-vscode: test-tools vsix
	CODE_SERVER="$$(scripts/install-code-server.sh)" && export CODE_SERVER && \
	  $(NPM) run --silent test:vscode -- $(ONLY)

test-windows: $(VENV)
	scripts/test-windows.sh $(ONLY)

screenshots: export SCREENSHOTS := $(CURDIR)/docs/images
screenshots: test-vscode

bench: $(VENV)
	.venv/bin/python -m benchmarks $(if $(LIBRARIES),--libraries $(LIBRARIES)) $(if $(ONLY),--only $(ONLY)) \
	  $(if $(RUNS),--runs $(RUNS))

mutants: $(VENV)
	.venv/bin/python -m tests.mutants $(if $(ONLY),'$(ONLY)') $(if $(SURVIVORS),--survivors)

test-tools:
	@scripts/install-test-tools.sh

$(VENV): pyproject.toml
	scripts/create-venv.sh $(PYTHON) .venv
	.venv/bin/python -m pip install --quiet --disable-pip-version-check -e '.[dev]'
	@touch $@

$(PYTHONS)/%/.installed: pyproject.toml scripts/install-python.sh | $(VENV)
	scripts/install-python.sh $(@D)
	@touch $@

$(NODE_MODULES): vscode-extension/package-lock.json | $(VENV)
	scripts/install-node.sh
	$(NPM) ci --loglevel=error
	@touch $@
