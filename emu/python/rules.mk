# make lint checks the package's types. make flaky runs its example suite many times, under load.
.PHONY: lint-python flaky

lint: lint-python

lint-python:
	@.ci/install test lint
	cd emu/python && $(PYTHON) -m mypy --cache-dir $(abspath $(BUILD))/mypy

flaky: all
	@.ci/install test
	DVEMU=$(abspath $(BUILD)/dvemu) $(PYTHON) emu/python/count_flaky.py $(FLAKY)
