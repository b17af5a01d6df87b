# Each target makes the virtual environment that it needs. Only Python 3.11+ and make are required.
PYTHON ?= python3

.PHONY: ui demo test lint bench mutate validate lowest clean

demo: .venv/installed
	.venv/bin/sprengel demo --out out

ui: .venv/installed
	.venv/bin/sprengel ui $(ARGS)

test: .venv-test/installed
	.venv-test/bin/python -m pytest -q -n auto --maxprocesses 4

lint: .venv-test/installed
	.venv-test/bin/ruff check .
	.venv-test/bin/ruff format --check .
	.venv-test/bin/mypy
	.venv-test/bin/lint-imports

bench: .venv-bench/installed
	.venv-bench/bin/python benchmarks/compare.py $(ARGS)

validate: .venv-bench/installed
	.venv-bench/bin/python -m validation $(ARGS)

mutate: .venv-mutate/installed
	.venv-mutate/bin/python -m tools.mutation $(ARGS)

# The product on the lowest version that pyproject.toml allows of each dependency. Needs Python 3.11 or 3.12.
lowest:
	$(PYTHON) -m venv --clear .venv-lowest
	$(PYTHON) tools/lowest.py > .venv-lowest/constraints.txt
	.venv-lowest/bin/python -m pip install --quiet --disable-pip-version-check -c .venv-lowest/constraints.txt --editable . pytest
	.venv-lowest/bin/python -m pytest -q tests/sprengel/test_cli.py tests/sprengel/data/test_weibull.py tests/structures/files

clean:
	rm -rf .venv .venv-test .venv-bench .venv-mutate .venv-lowest

.venv/installed: EXTRAS =
.venv-test/installed: EXTRAS = [test,lint]
.venv-bench/installed: EXTRAS = [bench]
.venv-mutate/installed: EXTRAS = [mutate]
%/installed: pyproject.toml
	$(PYTHON) -c "import sys; sys.version_info >= (3, 11) or sys.exit('Sprengel needs Python 3.11 or later')"
	$(PYTHON) -m venv $*
	$*/bin/python -m pip install --quiet --disable-pip-version-check --editable ".$(EXTRAS)"
	touch $@
