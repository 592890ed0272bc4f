PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable

.PHONY: run test lint openapi peers benchmark

run: $(VENV)/.service
	$(BIN)/rc-capacity serve $(ARGS)

# Modules and kernels are compiled first, so that the test processes do not each compile them.
test: $(VENV)/.dev
	$(BIN)/python -m compileall -q app migrations
	$(BIN)/python -c "from app.api.serving.warm_up import warm_up; warm_up()"
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python -m app.api.contract | cmp -s - openapi/openapi.json \
		|| { echo "openapi/openapi.json is stale: run make openapi"; exit 1; }

openapi: $(VENV)/.service
	$(BIN)/python -m app.api.contract > openapi/openapi.json

peers: $(VENV)/.peers

benchmark: $(VENV)/.peers
	$(BIN)/python -m compileall -q app migrations
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.service: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) .
	touch $@

$(VENV)/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[dev]"
	touch $@

$(VENV)/.peers: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[dev,peers]"
	touch $(VENV)/.dev $@
