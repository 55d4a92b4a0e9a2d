#include "io/panel/formats/formats.h"

#include <string.h>

#include "io/base/encoding.h"
#include "io/panel/device_tree/panel.h"
#include "io/panel/formats/edid.h"
#include "io/panel/formats/hex_dump.h"
#include "io/panel/formats/modeline.h"
#include "io/panel/formats/printed_modes.h"
#include "io/panel/formats/registry.h"
#include "io/panel/sheet/sheet.h"

#define NO_TEXT "dvemu reads no text from pictures. Type the figures into a panel file"

/* Formats that people do have a panel's figures in, and what to do with each. */
typedef struct {
    const char *mark;
    const char *advice;
} Unread;

static const Unread unread_binaries[] = {
    {"\x89PNG", "this is a PNG picture, and " NO_TEXT},
    {"\xFF\xD8\xFF", "this is a JPEG picture, and " NO_TEXT},
    {"GIF8", "this is a GIF picture, and " NO_TEXT},
    {"II*", "this is a TIFF picture, and " NO_TEXT},
    {"RIFF", "this is a picture or video, and " NO_TEXT},
    {"YUV4MPEG2", "this is a video, and " NO_TEXT},
    {"PK\3\4", "this is a ZIP archive or an office document; unpack it, or save it as PDF or CSV"},
    {"\xD0\xCF\x11\xE0", "this is an office document; save it as PDF or CSV"},
    {"{\\rtf", "this is rich text; save it as plain text or PDF"},
    {"\x1F\x8B", "this is compressed with gzip; unpack it first"},
};

static const Unread unread_texts[] = {
    {"lcd_dclk_freq", "this is an Allwinner board configuration (FEX), which dvemu does not read; "
                      "type lcd_x and lcd_y into a panel file as its width and height"},
    {"Screen 0: minimum",
     "this is xrandr's short listing, which has no timings; run 'xrandr --verbose'"},
    {" connected primary ",
     "this is xrandr's short listing, which has no timings; run 'xrandr --verbose'"},
    {"Windows Registry Editor",
     "this registry export holds no EDID; export the display's key under "
     "HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Enum\\DISPLAY"},
    {"EndSection", "this xorg.conf has no Modeline; give what 'xrandr --verbose' prints"},
    {"hdmi_mode=", "this Raspberry Pi config.txt has no hdmi_timings or dpi_timings line"},
    {"dtoverlay=", "this Raspberry Pi config.txt has no hdmi_timings or dpi_timings line"},
    {"<html", "this is a web page's source; copy the text of its specifications into a file"},
    {"<HTML", "this is a web page's source; copy the text of its specifications into a file"},
    {"struct drm_display_mode",
     "this is a driver's source; look for its panel in 'dvemu list panels'"},
};

static Place whole(const Document *document) {
    return (Place){document->path, .text = ""};
}

static bool begins_with(const uint8_t *data, size_t size, const char *mark) {
    return size >= strlen(mark) && memcmp(data, mark, strlen(mark)) == 0;
}

/* Device-tree source may open with a comment too, but never goes on with a brace. */
static bool looks_like_json(const char *text) {
    while (text) {
        text += strspn(text, " \t\n");
        if (strncmp(text, "//", 2) == 0)
            text = strchr(text, '\n');
        else if (strncmp(text, "/*", 2) == 0)
            text = (text = strstr(text + 2, "*/")) ? text + 2 : NULL;
        else
            return *text == '{' || strncmp(text, "```json", 7) == 0;
    }
    return false;
}

static bool read_found_edid(Document *document, const FoundEdid *found, Error *error) {
    if (!edid_read(document, found->bytes.data, found->bytes.length,
                   document_place(document, found->start), error))
        return false;
    if (found->count > 1)
        document_note(document, "This is the first of %d EDIDs in the file.", found->count);
    return true;
}

static bool is_short_enough(const Document *document, Error *error) {
    return document_place(document, strchr(document->text, '\0')).line <= SHEET_MAX_LINES ||
           place_fail(whole(document), error,
                      "the text is longer than the limit of %d lines; give only the panel's pages",
                      SHEET_MAX_LINES);
}

/* Text that is copied from a web page has no-break spaces for blanks. */
static void mend_blanks(Document *document) {
    if (!strstr(document->text, "\xC2\xA0"))
        return;
    const char *from = document->text;
    char *to = ARENA_ARRAY(&document->reading->arena, char, strlen(from));
    for (document->text = to; *from; from++) {
        bool is_blank = from[0] == '\xC2' && from[1] == '\xA0';
        *to++ = is_blank ? ' ' : *from;
        from += is_blank;
    }
}

static bool read_text(Document *document, Error *error) {
    mend_blanks(document);
    const char *text = document->text;
    FoundEdid found = edid_in_registry(text);
    if (!found.count)
        found = edid_in_hex_dump(text);
    bool ok = found.count && read_found_edid(document, &found, error);
    bytes_free(&found.bytes);
    /* A datasheet may print its EDID in an appendix. */
    if (ok && (strstr(text, "Typ.") || strstr(text, "Typ ") || strstr(text, "TYP")) &&
        is_short_enough(document, error))
        sheet_read(document);
    if (found.count)
        return ok;
    if (text_is_device_tree(text))
        return device_tree_read(document, error);
    if (text_has_modeline(text))
        return modeline_read(document, error);
    PrintedModeReader *reader = printed_mode_reader(text);
    if (reader)
        return reader(document, error);
    if (!text[strspn(text, " \t\n")])
        return place_fail(whole(document), error, "the file is empty");
    for (int i = 0; i < COUNT_OF(unread_texts); i++) {
        if (strstr(text, unread_texts[i].mark))
            return place_fail(whole(document), error, "%s", unread_texts[i].advice);
    }
    if (!is_short_enough(document, error))
        return false;
    return sheet_read(document) ||
           place_fail(whole(document), error,
                      "this is not panel JSON, and its text has no figure of a panel that dvemu is "
                      "sure of; 'dvemu import --help' lists what it reads");
}

static bool take_text(Document *document, const uint8_t *data, size_t size, Error *error) {
    Bytes text = {0};
    bool ok = encoding_to_utf8(data, size, &text, error);
    if (ok)
        document->text = arena_copy_text(&document->reading->arena, (const char *)text.data);
    bytes_free(&text);
    return ok || place_fail(whole(document), error,
                            "this is a binary file, and not a PDF, a device tree or an EDID, which "
                            "begins with 00 ff ff ff ff ff ff 00");
}

static bool read_pdf(Document *document, const uint8_t *data, size_t size, Error *error) {
    const Loader *loader = document->loader;
    if (!loader || !loader->pdf_text)
        return place_fail(whole(document), error,
                          "a PDF cannot be read here; open it, select all, and paste its text");
    Bytes text = {0};
    bool ok = (loader->pdf_text(loader, data, size, PANEL_TEXT_MAX_BYTES, &text, error) ||
               error_prefix(error, "%s", document->path)) &&
              (!text.length || take_text(document, text.data, text.length, error));
    bytes_free(&text);
    document->has_pages = true;
    ok = ok && is_short_enough(document, error);
    if (!ok || sheet_read(document))
        return ok;
    if (!document->text[strspn(document->text, " \n\f")])
        return place_fail(whole(document), error,
                          "this PDF is a scan, with no text in it; run it through OCR, as "
                          "ocrmypdf does, or type the figures into a panel file");
    return place_fail(whole(document), error,
                      "this PDF's text has no figure of a panel that dvemu is sure of; if its "
                      "tables are scans, type the figures into a panel file");
}

bool formats_read(Document *document, const uint8_t *data, size_t size, bool *is_json,
                  Error *error) {
    *is_json = false;
    for (int i = 0; i < COUNT_OF(unread_binaries); i++) {
        if (begins_with(data, size, unread_binaries[i].mark))
            return place_fail(whole(document), error, "%s", unread_binaries[i].advice);
    }
    bool is_pdf = begins_with(data, size, "%PDF-");
    int limit = is_pdf ? PANEL_FILE_MAX_BYTES : PANEL_TEXT_MAX_BYTES;
    if (size > (size_t)limit)
        return place_fail(whole(document), error, "the file is larger than the limit of %d MiB",
                          limit >> 20);
    if (is_pdf)
        return read_pdf(document, data, size, error);
    if (edid_has_header(data, size))
        return edid_read(document, data, size, whole(document), error);
    if (begins_with(data, size, "\xD0\x0D\xFE\xED"))
        return device_tree_read_blob(document, data, size, error);
    if (!take_text(document, data, size, error))
        return false;
    *is_json = looks_like_json(document->text);
    return *is_json || read_text(document, error);
}
