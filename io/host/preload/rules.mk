# The library is built into the program. It goes into other people's processes, so no sanitizers.
$(BUILD)/generated/modem_lines.so: io/host/preload/modem_lines.c
	@mkdir -p $(@D) && echo "cc $<"
	@$(CC) -std=c11 -D_GNU_SOURCE -O2 $(WARNINGS) -fPIC -shared -s -o $@ $< -ldl

$(BUILD)/generated/modem_lines.inc: $(BUILD)/generated/modem_lines.so
	@od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' > $@

$(BUILD)/objects/io/host/child.o $(BUILD)/lint/io/host/child.ok: $(BUILD)/generated/modem_lines.inc
