# The kernel checker links the model alone, so it needs no library and cross-compiles.
MODEL_OBJECTS := $(call objects,$(filter core/% video/% panel/%,$(SOURCES)) $(NO_HOST)) \
                 $(BUILD)/generated/glyphs.o
TEST_PROGRAMS += $(BUILD)/kernel-check

.PHONY: kernel-check
suites: kernel-check

kernel-check: $(BUILD)/kernel-check
	$<

$(BUILD)/libmodel.a: $(MODEL_OBJECTS)
	@rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/kernel-check: $(call objects,$(wildcard test/kernels/*.c) test/support/kernel_check.c) \
                       $(BUILD)/libmodel.a
	@echo "link $@" && $(LINK) -o $@ $^
