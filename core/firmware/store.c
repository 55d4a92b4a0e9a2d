#include "core/firmware/store.h"

void store_init(Store *store, const BoardSpec *spec) {
    *store = (Store){.spec = spec, .settings = NEW_ARRAY(CellList, spec->setting_count)};
    store_linear_gamma(store);
}

void store_free(Store *store) {
    for (int i = 0; store->settings && i < store->spec->setting_count; i++)
        memory_free(store->settings[i].cells);
    memory_free(store->settings);
    store->settings = NULL;
}

static Cell *find_cell(const Store *store, int setting, Slot slot) {
    const CellList *list = &store->settings[setting];
    for (int i = 0; i < list->count; i++) {
        if (list->cells[i].slot == slot)
            return &list->cells[i];
    }
    return NULL;
}

static Cell *make_cell(Store *store, int setting, Slot slot) {
    Cell *cell = find_cell(store, setting, slot);
    if (cell)
        return cell;
    int value = store_get(store, setting, slot);
    CellList *list = &store->settings[setting];
    list->cells = memory_resize(list->cells, (size_t)list->count + 1, sizeof(Cell));
    list->cells[list->count] = (Cell){slot, value, value};
    return &list->cells[list->count++];
}

int store_get(const Store *store, int setting, Slot slot) {
    const Cell *cell = find_cell(store, setting, slot);
    if (!cell)
        cell = find_cell(store, setting, SLOT_ANY);
    return cell ? cell->live : store->spec->settings[setting].factory_value;
}

void store_set(Store *store, int setting, Slot slot, int value) {
    Cell *cell = make_cell(store, setting, slot);
    cell->live = value;
    if (store->spec->settings[setting].saving != SAVED_AT_ONCE)
        return;
    if (store->deferring) {
        store->deferred = true;
    } else {
        cell->saved = value;
        store->writes++;
    }
}

void store_flush(Store *store) {
    if (!store->deferred)
        return;
    for (int setting = 0; setting < store->spec->setting_count; setting++) {
        if (store->spec->settings[setting].saving == SAVED_AT_ONCE)
            store_commit(store, setting);
    }
    store->deferred = false;
    store->writes++;
}

void store_preset(Store *store, int setting, Slot slot, int value) {
    *make_cell(store, setting, slot) = (Cell){slot, value, value};
}

void store_forget(Store *store, int setting) {
    store->settings[setting].count = 0;
}

void store_commit(Store *store, int setting) {
    CellList *list = &store->settings[setting];
    for (int i = 0; i < list->count; i++)
        list->cells[i].saved = list->cells[i].live;
}

void store_reload(Store *store) {
    store->deferred = false;
    for (int setting = 0; setting < store->spec->setting_count; setting++) {
        CellList *list = &store->settings[setting];
        for (int i = 0; i < list->count; i++)
            list->cells[i].live = list->cells[i].saved;
    }
}

void store_linear_gamma(Store *store) {
    for (int colour = 0; colour < 3; colour++) {
        for (int i = 0; i < GAMMA_POINTS; i++)
            store->gamma[colour][i] = (uint8_t)i;
    }
}

Slot slot_of_mode(int width, int height, bool interlaced, int refresh_hz) {
    return (Slot)width << 40 | (Slot)height << 20 | refresh_hz << 1 | interlaced;
}

void slot_describe_mode(Text *text, Slot slot) {
    enum { FIELD = (1 << 20) - 1 };
    text_add(text, "%dx%d%c%d", (int)(slot >> 40), (int)(slot >> 20 & FIELD), slot & 1 ? 'i' : 'p',
             (int)(slot & FIELD) >> 1);
}
