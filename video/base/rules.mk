UNIFONT ?= /usr/share/unifont/unifont.hex
GLYPH_USERS := $(sort $(wildcard assets/strings/* assets/boards/*))
GENERATED += $(BUILD)/generated/glyphs.c

$(BUILD)/generated/glyphs.c: video/base/extract-glyphs $(wildcard $(UNIFONT)) $(GLYPH_USERS)
	@mkdir -p $(@D) && video/base/extract-glyphs $(UNIFONT) $(GLYPH_USERS) > $@
