PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SQL := models tests/invariants analyses

export DO_NOT_TRACK := 1
export PIP_DISABLE_PIP_VERSION_CHECK := 1

.PHONY: demo test lint lint-sql test-slow test-kills test-postgres test-spark test-browser test-mutations test-windows bench docs

demo: $(VENV)/.has-base
	$(BIN)/access-rating run
	@echo
	$(BIN)/access-rating explain kestrel 2012-10

test: $(VENV)/.has-dev $(VENV)/.has-dashboard $(VENV)/duckdb-1.1 lint
	$(BIN)/pytest -n auto --dist worksteal

lint: $(VENV)/.has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lint-sql: $(VENV)/.has-dev
	mkdir -p target
	$(BIN)/sqlfluff lint --processes 0 $(SQL)

test-slow: $(VENV)/.has-dev $(VENV)/.has-dashboard
	$(BIN)/pytest -n auto --dist worksteal -m slow

test-kills: $(VENV)/.has-dev
	$(BIN)/pytest -n auto -m kills

test-postgres: $(VENV)/.has-dev $(VENV)/.has-postgres
	@$(have_postgres)
	$(BIN)/pytest -m postgres

test-spark: $(VENV)/.has-dev $(VENV)/.has-spark
	@$(have_java)
	$(BIN)/pytest -n 2 --dist worksteal -m spark

test-browser: $(VENV)/.has-dev $(VENV)/.has-dashboard $(VENV)/.has-browser
	@command -v chromium >/dev/null || $(call debian_install,chromium)
	$(BIN)/pytest -m browser

test-mutations: $(VENV)/.has-dev
	$(BIN)/pytest -m mutation

test-windows: $(VENV)/.has-windows-python
	$(VENV)/windows/python -m pytest -p no:cacheprovider tests/python/windows

bench: $(VENV)/.has-base $(VENV)/.has-postgres $(VENV)/.has-spark
	@$(have_postgres)
	@$(have_java)
	$(BIN)/python -m tools.bench $(BENCH_OPTIONS)

docs: $(VENV)/.has-base
	$(BIN)/access-rating run
	$(BIN)/dbt build --quiet --exclude-resource-type unit_test
	$(BIN)/dbt docs generate --quiet
	$(BIN)/python -m tools.docs_site

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# .has-base stands for the package alone, and any other .has-NAME for its extra of that name.
$(VENV)/.has-%: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/pip install --quiet --constraint constraints.txt --editable ".$(if $(filter base,$*),,[$*])"
	@touch $@

$(VENV)/.has-windows-python: tools/windows/set_up.sh pyproject.toml constraints.txt | $(BIN)/python
	@command -v micromamba >/dev/null || { echo "Install micromamba, which fetches Windows Python from conda-forge."; exit 1; }
	@command -v wine >/dev/null && command -v x86_64-w64-mingw32-gcc >/dev/null \
		|| $(call debian_install,--no-install-recommends wine wine64 gcc-mingw-w64-x86-64-win32)
	tools/windows/set_up.sh $(BIN)/pip $(VENV)/windows
	@touch $@

# The oldest client that must open the published database.
$(VENV)/duckdb-1.1: | $(BIN)/python
	$(BIN)/pip install --quiet --no-deps --target $@ duckdb==1.1.0

as_root = $(if $(filter 0,$(shell id -u)),,sudo)
debian_install = { $(as_root) apt-get update -qq && $(as_root) apt-get install -y -qq $(1); }
have_java = command -v java >/dev/null || $(call debian_install,openjdk-17-jre-headless)
have_postgres = command -v initdb >/dev/null || ls /usr/lib/postgresql/*/bin/initdb >/dev/null 2>&1 \
	|| $(call debian_install,postgresql)
