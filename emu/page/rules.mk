# make page: dvemu.html, which holds the library as WebAssembly and all that shows it.
PAGE_BUILD := $(BUILD)/page
PAGE_TOOLS := $(PAGE_BUILD)/tools/node_modules
PAGE_SOURCES := $(call files,emu/page,*.ts) $(call files,emu/page,*.css) emu/page/page.html
# Debian's emscripten finds its own JavaScript libraries only through NODE_PATH.
WASM_MAKE = NODE_PATH=/usr/share/nodejs $(MAKE) --no-print-directory --assume-old=libraries \
            LIBRARIES= BUILD=$(PAGE_BUILD) CC=emcc AR=emar WARNINGS=-Wall \
            'COMPILE=$$(CC) $$(LANGUAGE) -O2 -msimd128 -isystem build/cjson $$(CFLAGS)' \
            'LINK=$$(CC) -O1 -msimd128 $$(WASM_LINKING)'
WASM_LINKING := -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=1MB -sINITIAL_MEMORY=64MB -sWASM_BIGINT

.PHONY: page page-parts $(PAGE_TOOLS)

page:
	@.ci/install page
	@.ci/cjson-source
	@$(MAKE) --no-print-directory -j$(JOBS) $(BUILD)/dvemu.html

# Only the inner make knows whether these are up to date. PAGE_EXTRAS names more for it to build.
page-parts:
	+@$(WASM_MAKE) $(PAGE_BUILD)/libdvemu.js $(addprefix $(PAGE_BUILD)/,$(PAGE_EXTRAS))

# The copy of the lock file records what is installed.
$(PAGE_TOOLS): emu/page/package.json emu/page/package-lock.json
	@cmp -s emu/page/package-lock.json $@/installed.json || { mkdir -p $(@D) && cp $^ $(@D) && \
	    echo "npm ci" && cd $(@D) && \
	    npm ci --ignore-scripts --no-audit --no-fund --prefer-offline --loglevel=error && \
	    cp package-lock.json node_modules/installed.json; }

$(BUILD)/dvemu.html: page-parts $(PAGE_TOOLS) $(PAGE_SOURCES) emu/page/assemble.cjs
	@NODE_PATH=$(PAGE_TOOLS) node emu/page/assemble.cjs $(PAGE_BUILD) $@

# The inner make's part. emu/page/engine/libdvemu.d.ts declares what it exports.
BRIDGE_OBJECTS = $(call objects,$(wildcard emu/page/bridge/*.c) $(filter emu/sheet/%,$(SOURCES)))
WASM_EXPORTS := malloc free page_new page_rig page_ask \
                $(addprefix dvemu_,error open lend_files lend_pictures advance step tap_size render)
comma := ,

$(BUILD)/kernel-check: WASM_LINKING += -sENVIRONMENT=node -sSINGLE_FILE -sEXIT_RUNTIME

$(BUILD)/cJSON.o: build/cjson/cJSON.c
	@mkdir -p $(@D) && $(COMPILE) -c $< -o $@

.SECONDEXPANSION:

$(BUILD)/libdvemu.js: $(BRIDGE_OBJECTS) $$(LIBRARY_OBJECTS) $(BUILD)/cJSON.o
	@echo "link $@" && $(LINK) -o $@ $^ --no-entry -sMODULARIZE -sENVIRONMENT=worker \
	    -sFILESYSTEM=0 -sALLOW_TABLE_GROWTH -sDYNAMIC_EXECUTION=0 \
	    -sEXPORTED_RUNTIME_METHODS=addFunction,UTF8ToString \
	    -sEXPORTED_FUNCTIONS=$(subst $() ,$(comma),$(addprefix _,$(WASM_EXPORTS)))
