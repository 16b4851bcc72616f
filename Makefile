PYTHON ?= $(shell command -v python3.11 || echo python3)
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint bench generated clean

run: $(VENV)/.runtime
	$(BIN)/axisfit serve $(ARGS)

# The tests marked `slow` are left to .ci/run. AXISFIT_TEST_ALL=1 includes them.
test: $(VENV)/.development
	$(BIN)/pytest -n auto --maxprocesses 4 $(if $(AXISFIT_TEST_ALL),,-m "not slow") $(ARGS)

lint: $(VENV)/.development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.development
	$(BIN)/python -m tests.benchmarks $(ARGS)

# The catalog file, the contract and the docs pages that follow from the tables and the code.
generated: $(VENV)/.runtime
	$(BIN)/axisfit catalog build
	$(BIN)/python tools/generate.py

clean:
	rm -rf $(VENV)

$(VENV)/.runtime: pyproject.toml deploy/requirements.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check -r deploy/requirements.txt -e .
	touch $@

$(VENV)/.development: $(VENV)/.runtime deploy/requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-compile -r deploy/requirements.txt -r deploy/requirements-dev.txt
	touch $@
