# make bench: dvemu beside its peers in one run, as the tables of docs/performance.md.
.PHONY: bench bench-host

bench:
	@.ci/install build bench
	@$(MAKE) --no-print-directory -j$(JOBS) all $(BUILD)/bench-scalers $(BUILD)/bench-kernels \
	    $(if $(filter x86_64%,$(MACHINE)),$(BUILD)/cap-at-avx2.so) >&2
	@$(PYTHON) test/bench/report.py $(BUILD) $(BENCH)

# Reply times for docs/serial.md, the runner's speed for docs/testing.md, and growth with size.
bench-host: all
	@.ci/install test bench
	DVEMU=$(abspath $(BUILD)/dvemu) $(PYTHON) test/bench/serial_line.py
	$(PYTHON) test/bench/runner.py $(BUILD)/dvemu
	$(PYTHON) test/bench/growth.py $(BUILD)/dvemu

$(BUILD)/bench-scalers: $(call objects,test/bench/scalers.c) $(BUILD)/libprogram.a
	@echo "link $@" && $(LINK) -o $@ $^ $(shell pkg-config --libs zimg libswscale 2>/dev/null)

$(BUILD)/bench-kernels: $(call objects,test/bench/kernels.c) $(BUILD)/libprogram.a
	@echo "link $@" && $(LINK) -o $@ $^

$(BUILD)/cap-at-avx2.so: $(call objects,test/bench/cap_at_avx2.c)
	@echo "link $@" && $(LINK) -shared -o $@ $^ $(shell pkg-config --libs libavutil 2>/dev/null)
