# Each fuzz_NAME.c becomes $(BUILD)/fuzz/NAME. They need clang: see .ci/fuzz.
FUZZERS := $(patsubst test/fuzz/fuzz_%.c,$(BUILD)/fuzz/%,$(wildcard test/fuzz/fuzz_*.c))

# The pixel loops are left out, since coverage counters make them many times slower.
ifdef FUZZ
$(call objects,$(filter-out video/% panel/%,$(SOURCES))): CFLAGS += -fsanitize=fuzzer-no-link
endif

.PHONY: fuzzers
fuzzers: $(FUZZERS)

$(FUZZERS): $(BUILD)/fuzz/%: $(BUILD)/objects/test/fuzz/fuzz_%.o $(call objects,test/support/bench_board.c) \
            $(BUILD)/libprogram.a
	@mkdir -p $(@D) && echo "link $@" && $(LINK) -fsanitize=fuzzer -o $@ $^ $(LINK_LIBRARIES)
