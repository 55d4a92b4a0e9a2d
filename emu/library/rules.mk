# make library: libdvemu, from the same objects as the program, less all that calls the host.
LIBRARY_ROOMS := core video panel $(addprefix io/,base json board panel) \
                 $(addprefix emu/,rig diagnosis rig_file state steps library)
LIBRARY_OBJECTS = $(call objects,$(filter $(addsuffix /%,$(LIBRARY_ROOMS)),$(SOURCES)) $(NO_HOST)) \
                  $(GENERATED:.c=.o)
LIBRARY_NEEDS = $(shell pkg-config --libs libcjson) -lfdt -lm
# It changes only if a program built against an earlier header could no longer run.
SONAME := libdvemu.so.0
OBJCOPY ?= objcopy

.PHONY: library
library: $(BUILD)/libdvemu.so $(BUILD)/libdvemu.a

.SECONDEXPANSION:

$(BUILD)/$(SONAME): $$(LIBRARY_OBJECTS) emu/library/exports.map
	@echo "link $@" && $(LINK) -shared -o $@ $(filter %.o,$^) -Wl,-soname,$(SONAME) \
	    -Wl,--version-script=emu/library/exports.map -Wl,--as-needed $(LIBRARY_NEEDS)

$(BUILD)/libdvemu.so: $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

# One object, so that all its other names can be made local and never meet a caller's.
$(BUILD)/libdvemu.a: $$(LIBRARY_OBJECTS)
	@echo "link $@" && $(LD) -r -o $(BUILD)/dvemu.o $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='dvemu_*' $(BUILD)/dvemu.o
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/dvemu.o

# For mingw-w64; see .ci/check-windows. LIBRARY_NEEDS is then cJSON's object.
$(BUILD)/dvemu.dll: $$(LIBRARY_OBJECTS) emu/library/exports.map
	@echo "link $@" && $(CC) -shared -static -o $@ $(filter %.o,$^) $(LIBRARY_NEEDS) \
	    -Wl,--version-script=emu/library/exports.map -Wl,--out-implib,$(BUILD)/libdvemu.dll.a
