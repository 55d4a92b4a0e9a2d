# make bench: dvemu beside its peers in one run, as the tables of docs/performance.md.
.PHONY: bench bench-host

bench:
	@.ci/install build bench
	@$(MAKE) --no-print-directory -j$(JOBS) all $(BUILD)/bench-scalers >&2
	@$(PYTHON) test/bench/report.py $(BUILD) $(BENCH)

# Reply times for docs/serial.md, the runner's speed for docs/testing.md, and growth with size.
bench-host: all
	@.ci/install test bench
	DVEMU=$(abspath $(BUILD)/dvemu) $(PYTHON) test/bench/serial_line.py
	$(PYTHON) test/bench/runner.py $(BUILD)/dvemu
	$(PYTHON) test/bench/growth.py $(BUILD)/dvemu

$(BUILD)/bench-scalers: $(call objects,test/bench/scalers.c) $(BUILD)/libprogram.a
	@echo "link $@" && $(LINK) -o $@ $^ $(shell pkg-config --libs zimg libswscale 2>/dev/null)
