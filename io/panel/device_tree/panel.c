#include "io/panel/device_tree/panel.h"

#include "io/panel/catalogue.h"
#include "io/panel/device_tree/blob.h"
#include "io/panel/device_tree/figures.h"
#include "io/panel/scan.h"

enum { MAX_CANDIDATES = 16, MAX_NAMES = 4 };

typedef struct {
    const Node *node;
    const Node *timing;      /* Or NULL. */
    const PanelSpec *listed; /* In the catalogue, or NULL. */
    bool is_enabled;
} Candidate;

/* True for `word` followed by blanks and one of the marks. */
static bool has_syntax(const char *text, const char *word, const char *marks) {
    for (const char *at = text; (at = strstr(at, word)); at++) {
        const char *next = scan_blanks(at + strlen(word));
        if (*next && strchr(marks, *next))
            return true;
    }
    return false;
}

bool text_is_device_tree(const char *text) {
    return strstr(text, "/dts-v1/") ||
           (strchr(text, ';') && strchr(text, '<') && has_syntax(text, "hactive", "=")) ||
           (strchr(text, '{') &&
            (has_syntax(text, "compatible", "=") || has_syntax(text, "status", "=") ||
             has_syntax(text, "#include", "\"") || strstr(text, "panel-lvds")));
}

static bool is_enabled(const Node *node) {
    for (; node; node = node->parent) {
        const Property *status = node_property(node, "status");
        if (status && !scan_word(status->value, "\"ok"))
            return false;
    }
    return true;
}

/* The name in a `compatible` at that index, as "maker part". */
static bool compatible_name(const Node *node, int index, char name[96]) {
    const Property *compatible = node_property(node, "compatible");
    const char *at = compatible ? strchr(compatible->value, '"') : NULL;
    for (int i = 0; at && i < 2 * index; i++)
        at = strchr(at + 1, '"');
    if (!at)
        return false;
    text_format(name, 96, "%.*s", (int)strcspn(at + 1, "\"\\"), at + 1);
    char *comma = strchr(name, ',');
    if (comma)
        *comma = ' ';
    return true;
}

/* The catalogue is loaded at the first name that it could have. */
static const PanelSpec *find_listed(PanelCatalogue *catalogue, const Node *node) {
    char name[96];
    Error ignored;
    for (int i = 0; i < MAX_NAMES && compatible_name(node, i, name); i++) {
        if (!catalogue->panels && strchr(name, ' '))
            panel_catalogue_load(catalogue, &ignored);
        const PanelSpec *listed =
            strchr(name, ' ') ? panel_catalogue_part(catalogue, strchr(name, ' ')) : NULL;
        if (listed)
            return listed;
    }
    return NULL;
}

static bool is_timing(const Node *node) {
    return node && node_property(node, "hactive");
}

/* A child that is a timing, or a list of them. A list holds no other kind of node. */
static const Node *find_timing_holder(const Node *panel) {
    for (const Node *child = panel->child; child && !strstr(panel->name, "timings");
         child = child->sibling) {
        if (is_timing(child) || (strstr(child->name, "timings") && child->child))
            return child;
    }
    return NULL;
}

/* The one that native-mode points to, or else the first. */
static const Node *find_timing(const Tree *tree, const Node *panel, bool *is_native) {
    const Node *holder = find_timing_holder(panel);
    const Property *native = node_property(holder, "native-mode");
    native = native ? native : node_property(panel, "native-mode");
    const Node *timing = native ? tree_follow(tree, native->value) : NULL;
    *is_native = is_timing(timing);
    if (*is_native)
        return timing;
    for (timing = holder; timing && !is_timing(timing);)
        timing = node_next(timing, holder);
    /* Some bindings have the timing in the panel's own node, and people paste it bare. */
    bool holds_its_own = is_timing(panel) && (!panel->parent || node_property(panel, "compatible"));
    return holds_its_own ? panel : timing;
}

static int rank(const Candidate *candidate) {
    return 4 * candidate->is_enabled +
           (candidate->timing ? 2 + (node_says_lvds(candidate->node) != NULL) : 1);
}

static int find_candidates(const Tree *tree, PanelCatalogue *catalogue, Candidate *found) {
    int count = 0;
    for (const Node *node = &tree->top; node && count < MAX_CANDIDATES;
         node = node_next(node, &tree->top)) {
        bool is_native;
        const Node *holder = find_timing_holder(node);
        bool holds_a_panel = holder && node_property(holder, "compatible") && is_timing(holder);
        bool may_have_timing = holder ? !holds_a_panel : is_timing(node);
        Candidate candidate = {node, may_have_timing ? find_timing(tree, node, &is_native) : NULL,
                               find_listed(catalogue, node)};
        if (!candidate.timing && !candidate.listed)
            continue;
        candidate.is_enabled = is_enabled(node);
        found[count++] = candidate;
    }
    return count;
}

static void add_size(Text *text, const Candidate *candidate) {
    const Node *timing = candidate->timing;
    if (timing)
        text_add(text, "%dx%d", node_typical(timing, "hactive"), node_typical(timing, "vactive"));
    else
        text_add(text, "%dx%d", candidate->listed->width, candidate->listed->height);
}

static void note_other_timings(Document *document, const Tree *tree, const Candidate *chosen) {
    bool is_native;
    const Node *timing = find_timing(tree, chosen->node, &is_native);
    char others[80];
    Text text = TEXT_IN(others);
    for (const Node *other = timing->sibling; other && timing != chosen->node;
         other = other->sibling) {
        if (!is_timing(other))
            continue;
        text_add(&text, "%s%s (", text.length ? ", " : "", other->name);
        add_size(&text, &(Candidate){.timing = other});
        text_add(&text, ")");
    }
    if (text.length && !is_native)
        document_note(
            document,
            "This is the first timing, %.30s. Point native-mode at another to choose it: %s.",
            timing->name, others);
}

/* A tree's own timing outranks the catalogue's, and one of another size shows another panel. */
static void state_listed(Document *document, const Candidate *chosen) {
    const PanelSpec *listed = chosen->listed;
    if (chosen->timing && (node_typical(chosen->timing, "hactive") != listed->width ||
                           node_typical(chosen->timing, "vactive") != listed->height))
        return;
    char words[sizeof document->about.source];
    TEXT_FORMAT(words, "the catalogue's %s", listed->name);
    const char *remark = arena_copy_text(&document->reading->arena, words);
    for (PanelKey key = 0; key < (chosen->timing ? PANEL_CLOCK : PANEL_FIELD_COUNT); key++) {
        Statement *statement = document_state(document, key, panel_get(listed, key),
                                              node_property(chosen->node, "compatible")->place);
        statement->remark = remark;
        statement->is_fallback = true;
    }
    TEXT_FORMAT(words, "device tree, and %s", listed->source);
    document_describe(document, listed->name, words);
    document->has_own_name = true;
}

static bool fail_without_panel(const Document *document, const Tree *tree, const char *missing,
                               Error *error) {
    char name[96];
    char absent[320] = "";
    if (missing)
        TEXT_FORMAT(absent, "; it may be in %s, which was not found", missing);
    for (const Node *node = &tree->top; node; node = node_next(node, &tree->top)) {
        if ((node_says_lvds(node) || scan_word(node->name, "panel") ||
             scan_word(node->name, "screen")) &&
            compatible_name(node, 0, name))
            return place_fail(node_property(node, "compatible")->place, error,
                              "there is no panel-timing node with hactive here, and 'dvemu list "
                              "panels' does not have '%s'%s",
                              name, absent);
    }
    return place_fail((Place){document->path}, error,
                      "this device tree has no panel-timing or display-timings node with hactive, "
                      "and no 'compatible' that is in 'dvemu list panels'%s",
                      absent);
}

static bool state_panel(Document *document, const Tree *tree, const Candidate *chosen,
                        Error *error) {
    char name[96] = "device-tree panel";
    bool is_named = node_says_lvds(chosen->node) && compatible_name(chosen->node, 0, name);
    document_describe(document, name, "device tree");
    if (chosen->listed)
        state_listed(document, chosen);
    if (is_named && chosen->timing)
        panel_copy_text(document->about.name, sizeof document->about.name, name);
    document->has_own_name |= is_named && strchr(name, ' ');
    if (chosen->timing) {
        if (!tree_state_timing(document, chosen->timing, error))
            return false;
        note_other_timings(document, tree, chosen);
    }
    if (!chosen->is_enabled)
        document_note(document, "The panel's node is disabled, but no other is enabled.");
    return tree_state_link(document, tree, chosen->node, error);
}

/* Nothing tells which of two enabled panels is meant. */
static void note_other_panels(Document *document, const Candidate *found, int count,
                              const Candidate *chosen) {
    char others[80];
    Text text = TEXT_IN(others);
    for (const Candidate *other = found; other < found + count; other++) {
        if (other == chosen || other->is_enabled != chosen->is_enabled)
            continue;
        text_add(&text, "%s%s (", text.length ? ", " : "", other->node->name);
        add_size(&text, other);
        text_add(&text, ")");
    }
    if (text.length)
        document_note(document,
                      "This is %.30s. Give it status = \"disabled\" to choose another: %s.",
                      chosen->node->name, others);
}

static bool read_tree(Document *document, const Tree *tree, const char *missing, Error *error) {
    PanelCatalogue catalogue = {0};
    Candidate found[MAX_CANDIDATES];
    int count = find_candidates(tree, &catalogue, found);
    const Candidate *chosen = found;
    for (int i = 1; i < count; i++)
        chosen = rank(&found[i]) > rank(chosen) ? &found[i] : chosen;
    if (count)
        note_other_panels(document, found, count, chosen);
    bool ok = count ? state_panel(document, tree, chosen, error)
                    : fail_without_panel(document, tree, missing, error);
    panel_catalogue_free(&catalogue);
    return ok;
}

static bool read_source(Document *document, TreeSource *source, Error *error) {
    Tree tree = {0};
    bool ok =
        tree_parse(&tree, source, error) && read_tree(document, &tree, source->missing, error);
    arena_free(&tree.arena);
    return ok;
}

bool device_tree_read(Document *document, Error *error) {
    TreeSource source = {0};
    bool ok =
        tree_source_preprocess(&source, document, error) && read_source(document, &source, error);
    tree_source_free(&source);
    return ok;
}

bool device_tree_read_blob(Document *document, const uint8_t *data, size_t size, Error *error) {
    TreeSource source = {0};
    bool ok = tree_source_decompile(&source, document, data, size, error) &&
              read_source(document, &source, error);
    tree_source_free(&source);
    return ok;
}
