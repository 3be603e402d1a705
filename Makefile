PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
READY := $(VENV)/.ready

# An editable install that may keep no bytecode compiles itself for every command, which an installed one never does.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-long lint validate bench baseline same docs

demo: $(READY)
	$(BIN)/python -m benchmarks.demo

test: $(READY)
	$(BIN)/python -m pytest -n auto

# Its tests differ widely in length, so an idle core takes work from a busy one.
test-long: $(READY)
	$(BIN)/python -m pytest -m long -n auto --dist worksteal --durations 10

validate: $(READY)
	$(BIN)/python -m pytest -m "long or validation" -s

bench: $(READY)
	$(BIN)/python -m benchmarks.run $(PARTS)

baseline: $(READY)
	$(BIN)/python -m benchmarks.baseline store build/baseline $(BRIDGES) -j 2

same: $(READY)
	$(BIN)/python -m benchmarks.baseline compare build/baseline $(BRIDGES) -j 2

docs: $(READY)
	$(BIN)/python -m quakespan.studies.reference > docs/keys.md
	$(BIN)/python -m quakespan.postproc.codes.coverage > docs/coverage.md
	$(BIN)/python docs/theory_figure.py

# import-linter sees the package's three folders only once the package has been imported.
lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python -c "import quakespan, importlinter.cli as linter; linter.lint_imports_command()" --no-cache

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@
