# make bench: dvemu beside its peers in one run, as the tables of docs/performance.md.
.PHONY: bench

bench:
	@.ci/install build bench
	@$(MAKE) --no-print-directory -j$(JOBS) all $(BUILD)/bench-scalers >&2
	@$(PYTHON) test/bench/report.py $(BUILD) $(BENCH)

$(BUILD)/bench-scalers: $(call objects,test/bench/scalers.c) $(BUILD)/libdvemu.a
	@echo "link $@" && $(LINK) -o $@ $^ $(shell pkg-config --libs zimg libswscale 2>/dev/null)
