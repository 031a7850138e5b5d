PYTHON ?= python3
EXTRAS ?= dev
BIN := .venv/bin

.PHONY: demo test lint benchmark docs

# Status 1 is a failed check, which one of the examples is there to show.
demo: .venv/.installed
	@formats=html,pdf,json; $(BIN)/python scripts/pango.py --install || formats=html,json; \
	for project in projects/*/; do \
		$(BIN)/calcdoc build "$$project" --format $$formats || [ $$? -eq 1 ] || exit 1; \
	done

test: lint
	@$(BIN)/python scripts/pango.py --install || true
	$(BIN)/pytest -n auto --maxprocesses 8

lint: .venv/.installed-$(EXTRAS)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# The two pages of the manual that are generated.
docs: .venv/.installed-$(EXTRAS)
	$(BIN)/python -m scripts.reference
	$(BIN)/python -m scripts.validation

benchmark: .venv/.installed
	@$(BIN)/python scripts/pango.py --install
	@for script in $(filter-out %/timing.py %_peers.py,$(wildcard benchmarks/*.py)); do \
		$(BIN)/python -m benchmarks.$$(basename $$script .py) || exit 1; \
	done

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "calcdoc needs Python 3.11 or later: set PYTHON=")'
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/.installed-%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[$*]'
	@touch .venv/.installed $@
