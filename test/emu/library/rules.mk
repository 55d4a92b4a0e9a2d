# These link the library as its users do, and see only its public header.
TEST_PROGRAMS += $(BUILD)/library-threads $(BUILD)/library-memory library
WRAPPED := $(foreach name,malloc calloc realloc aligned_alloc free,-Wl,--wrap=$(name))

ifdef SANITIZE
$(call objects,test/emu/library/threads.c): CPPFLAGS += -DPROMISED_STACK=8388608
endif

.PHONY: library-tests
suites: library-tests

# A sanitizer makes each fork dear, so under one only a sample of the allocations fails.
library-tests: $(BUILD)/library-threads $(BUILD)/library-memory
	$(BUILD)/library-threads
	$(BUILD)/library-memory $(if $(SANITIZE),61,1)

$(BUILD)/library-threads: $(call objects,test/emu/library/threads.c) $(BUILD)/libdvemu.a
	@echo "link $@" && $(LINK) -o $@ $^ $(LIBRARY_NEEDS)

$(BUILD)/library-memory: $(call objects,test/emu/library/memory.c) $(BUILD)/libdvemu.a
	@echo "link $@" && $(LINK) -o $@ $^ $(WRAPPED) $(LIBRARY_NEEDS)
