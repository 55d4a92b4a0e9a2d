# make        build build/dvemu; installs nothing
# make run    install what is missing, build, and open the app
# make test   install what is missing, build, and run every test
# make library  build libdvemu, shared and static
# make lint   formatting, clang-tidy, strict warnings, include direction, scripts
#
# BUILD=DIR keeps variants apart: make BUILD=build/asan SANITIZE=address,undefined suites

BUILD ?= build
OPTIMIZE ?= -O2
PYTHON ?= /usr/bin/python3
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

LINKED := libcjson libpng libjpeg libserialport
# The others are loaded by the commands that need them: see io/host/late_library.h.
LIBRARIES := $(LINKED) sdl2 SDL2_ttf libmicrohttpd
library_flags = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(1) 2>/dev/null))
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla \
            -Wno-missing-field-initializers
LANGUAGE := -std=c11 -D_GNU_SOURCE -I. -I$(BUILD)/generated $(call library_flags,$(LIBRARIES))
SANITIZERS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all -DVEC_STAY_ROLLED)
# The program and the shared library are linked from the same objects.
SHAREABLE := -fPIC -fno-semantic-interposition
COMPILE = $(CC) $(LANGUAGE) $(OPTIMIZE) $(SHAREABLE) $(if $(SANITIZE),-g1,-g) -pthread $(SANITIZERS) $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) -pthread $(SANITIZERS) $(LDFLAGS)
LINK_LIBRARIES = -Wl,--as-needed $(shell pkg-config --libs $(LINKED)) -lm $(LDLIBS)

# A kernel file's suffix names its instruction set.
MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)
FOREIGN := $(if $(filter x86_64%,$(MACHINE)),,%_avx2.c %_avx512.c) \
           $(if $(filter aarch64% arm64%,$(MACHINE)),,%_neon.c) \
           $(if $(filter wasm%,$(MACHINE)),,%_wasm.c)
isa_flags = $(if $(filter %_avx2.c,$(1)),-mavx2 -mbmi2) \
            $(if $(filter %_avx512.c,$(1)),$(addprefix -mavx512,f bw vl dq vbmi vnni))

files = $(sort $(shell find $(1) -type f -name '$(2)'))
FOLDERS := core video panel io emu
# What stands in for io/host/platform.c where there is no host to call.
NO_HOST := emu/library/platform.c
# preload/ is a library of its own, and page/ is built for browsers alone.
SOURCES := $(filter-out $(FOREIGN) $(NO_HOST) io/host/preload/% emu/page/%,$(call files,$(FOLDERS),*.c))
SUITES := $(call files,test,test_*.c)
TEST_SOURCES := $(SUITES) $(wildcard test/support/*.c)
ASSETS := $(filter-out %.mk assets/packaging/% assets/schemas/%,$(sort $(wildcard assets/*/*)))
GENERATED := $(BUILD)/generated/assets.c
# BORROWED='io/% emu/%' takes those objects from the plain build, where a variant has no use for its own.
objects = $(foreach source,$(1),$(if $(filter $(BORROWED),$(source)),build,$(BUILD))/objects/$(source:.c=.o))

.PHONY: all run test programs suites unit-tests scenarios e2e-tests lint format references clean libraries
.DELETE_ON_ERROR:

all: $(BUILD)/dvemu

-include $(call files,$(FOLDERS) assets test,rules.mk)

# The recursion lets pkg-config see what has just been installed.
run:
	@.ci/install build run
	@$(MAKE) --no-print-directory -j$(JOBS) all
	$(BUILD)/dvemu run

test:
	@.ci/install build run test
	@$(MAKE) --no-print-directory -j$(JOBS) programs
	@$(MAKE) --no-print-directory suites

programs: all $(BUILD)/unit-tests $(TEST_PROGRAMS)

suites: unit-tests scenarios e2e-tests

unit-tests: $(BUILD)/unit-tests
	$(BUILD)/unit-tests

scenarios: all
	$(BUILD)/dvemu test scenarios --strict --out $(BUILD)/scenario-failures

e2e-tests: all $(TEST_PROGRAMS)
	DVEMU=$(abspath $(BUILD)/dvemu) $(PYTHON) -m pytest -q -rfEs -p no:cacheprovider test/e2e $(PYTEST)

references: all
	for board in $(notdir $(basename $(wildcard assets/boards/*))); do \
	    $(BUILD)/dvemu list commands --board $$board --markdown > docs/commands/$$board.md; done

clean:
	rm -rf $(BUILD)

libraries:
	@pkg-config --exists $(LIBRARIES) || { echo "Libraries are missing. 'make run' installs" \
	    "them, and so does '.ci/install build'." >&2; exit 1; }

$(BUILD)/libprogram.a: $(call objects,$(filter-out emu/cli/main.c,$(SOURCES))) $(GENERATED:.c=.o)
	@rm -f $@ && $(AR) rcs $@ $^

$(BUILD)/dvemu: $(call objects,emu/cli/main.c) $(BUILD)/libprogram.a
	@echo "link $@" && $(LINK) -o $@ $^ $(LINK_LIBRARIES)

$(BUILD)/unit-tests: $(call objects,$(TEST_SOURCES)) $(BUILD)/libprogram.a
	@echo "link $@" && $(LINK) -o $@ $^ $(LINK_LIBRARIES) $(shell pkg-config --libs check libxcvt)

$(BUILD)/objects/%.o: %.c | libraries
	@mkdir -p $(@D) && echo "cc $<"
	@$(COMPILE) $(if $(filter test/%,$<),-Wall,$(WARNINGS)) $(call isa_flags,$<) -MMD -MP -c $< -o $@

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c
	@$(COMPILE) -MMD -MP -c $< -o $@

# The folders are prerequisites so that removing an asset rebuilds the table.
$(BUILD)/generated/assets.c: assets/embed $(ASSETS) $(sort $(dir $(ASSETS)))
	@mkdir -p $(@D) && assets/embed $(ASSETS) > $@

-include $(shell find $(BUILD)/objects $(BUILD)/generated $(BUILD)/lint -name '*.d' 2>/dev/null)

# Lint keeps a stamp for each file, so a second run looks only at what changed.
C_FILES := $(call files,$(FOLDERS) test,*.[ch])
# The analyzer's own budget for each function, 225000, makes a whole run take ten minutes.
ANALYZER_NODES ?= 10000
LINT_STAMPS := $(patsubst %.c,$(BUILD)/lint/%.ok,$(filter-out $(FOREIGN) %.h,$(C_FILES)))
SCRIPTS = $(shell grep -rlE '^\#!/(usr/)?bin/(env )?(ba)?sh' .ci assets test)
PYTHON_SCRIPTS = $(shell grep -rlE '^\#!/usr/bin/(env )?python3' .ci)

lint:
	@.ci/install build test lint
	clang-format --dry-run --Werror $(C_FILES)
	.ci/check-includes
	shellcheck $(SCRIPTS)
	$(PYTHON) -m flake8 . $(PYTHON_SCRIPTS)
	$(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy --scripts-are-modules $(PYTHON_SCRIPTS)
	@$(MAKE) --no-print-directory -j$(JOBS) $(LINT_STAMPS)

$(BUILD)/lint/%.ok: %.c .clang-tidy
	@mkdir -p $(@D) && echo "lint $<"
	@$(CC) $(LANGUAGE) $(if $(filter test/%,$<),,$(WARNINGS) -Werror) $(call isa_flags,$<) \
	    -fsyntax-only -MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- $(LANGUAGE) $(call isa_flags,$<) -fno-caret-diagnostics \
	    -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES)
	@touch $@

format:
	clang-format -i $(C_FILES)
