# Each target does all of its own set-up, inside .venv. `make help` lists them.

PYTHON ?= python3
PUZZLE ?= hard1
IMAGE ?= sudoku-dimacs
BIN := .venv/bin

# Recipes read the puzzle's name from the environment, so that no character in it is special.
override PUZZLE := $(value PUZZLE)
export PUZZLE

.PHONY: help solve test test-quick lint bench bench-compare bench-marking install minisat clean docker-image docker-solve docker-test

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-13s %s\n", $$1, $$2 }' Makefile

solve: install ## Encode, run and decode PUZZLE: a name in puzzles/, or a path
	@sh .make/solve

install: .venv/.installed minisat ## Put sudoku-dimacs, and minisat if there is none, in .venv

test: .venv/.installed-test minisat ## Run the tests
	PATH="$$PWD/$(BIN):$$PATH" $(BIN)/python -m pytest --numprocesses auto --dist worksteal

test-quick: .venv/.installed-test minisat ## Run the tests, except the slow ones
	PATH="$$PWD/$(BIN):$$PATH" $(BIN)/python -m pytest --numprocesses auto --dist worksteal -m 'not slow'

lint: .venv/.installed-lint ## Run ruff and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.installed-bench minisat ## Time the puzzle files in FILES against other solvers, or AGAINST a commit
	PATH="$$PWD/$(BIN):$$PATH" $(BIN)/python tests/bench/bench.py $(or $(FILES),puzzles/collection.txt) \
	  $(if $(AGAINST),--against $(AGAINST)) $(if $(SPOILED),--spoiled)

bench-compare: install ## Time compare on FILES, also AGAINST a commit, and see how often luck fools it
	PATH="$$PWD/$(BIN):$$PATH" $(BIN)/python tests/bench/comparing.py $(or $(FILES),puzzles/collection.txt) \
	  $(if $(AGAINST),--against $(AGAINST))

bench-marking: install ## Time check and grade
	PATH="$$PWD/$(BIN):$$PATH" $(BIN)/python tests/bench/marking.py

clean: ## Remove .venv, build and the caches
	rm -rf .venv build dist .mypy_cache .pytest_cache .ruff_cache
	find . -name __pycache__ -prune -exec rm -rf {} +

docker-solve: docker-image ## `make solve` in the Docker image, for a PUZZLE in this folder
	docker run --rm --env PUZZLE --entrypoint make $(IMAGE) solve

docker-test: docker-image ## `make test` in the Docker image
	docker run --rm --entrypoint make $(IMAGE) test

docker-image:
	docker build --tag $(IMAGE) .

minisat: .venv/.installed
	@sh .make/get-minisat

.venv/.made:
	@sh .make/make-venv "$(PYTHON)"
	@touch $@

.venv/.installed: pyproject.toml .venv/.made
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@$(BIN)/python -m compileall -q sudoku_dimacs
	@touch $@

.venv/.installed-%: .venv/.installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
