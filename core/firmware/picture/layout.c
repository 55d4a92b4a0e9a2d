#include "core/firmware/picture/layout.h"

#include "core/firmware/picture/vga.h"
#include "core/firmware/settings.h"

enum {
    ZOOM_UNIT = 64, /* The zoom level that doubles the picture. */
    SMALLEST_CROP = 16,
    SMALLEST_PIP_PERCENT = 20,
    LARGEST_PIP_PERCENT = 50,
    WHITE = 1023,
};

static Rect centred(Rect outer, int width, int height) {
    width = clamp_int(width, min_int(1, outer.width), outer.width);
    height = clamp_int(height, min_int(1, outer.height), outer.height);
    return (Rect){outer.x + (outer.width - width) / 2, outer.y + (outer.height - height) / 2, width,
                  height};
}

static Rect panned(Rect inner, Rect outer, int right, int down) {
    inner.x = clamp_int(inner.x + right, outer.x, outer.x + outer.width - inner.width);
    inner.y = clamp_int(inner.y + down, outer.y, outer.y + outer.height - inner.height);
    return inner;
}

Rect layout_frame(const Board *board, int window) {
    const Signal *signal = board_signal(board, window);
    if (!signal)
        return (Rect){0};
    if (signal->kind != PORT_VGA)
        return (Rect){0, 0, signal->timing.width, signal->timing.height};
    AdcRegisters adc = vga_registers(board, board->inputs.windows[window].port);
    return (Rect){0, 0, adc.width, adc.height};
}

static Rect zoomed(const Board *board, Rect crop) {
    int factor = ZOOM_UNIT + max_int(role_get(board, ROLE_ZOOM, 0), 0);
    return centred(crop, scale_int(crop.width, ZOOM_UNIT, factor),
                   scale_int(crop.height, ZOOM_UNIT, factor));
}

int layout_pan_reach(const Board *board, Role role) {
    if (role == ROLE_H_PAN || role == ROLE_V_PAN) {
        int size = spec_role(board->spec, role == ROLE_H_PAN ? ROLE_H_SIZE : ROLE_V_SIZE);
        return size == NONE ? 0 : max_int(settings_get(board, size), 0) / 2;
    }
    if (role != ROLE_ZOOM_H && role != ROLE_ZOOM_V)
        return NONE;
    Rect centre = zoomed(board, layout_frame(board, 0));
    return role == ROLE_ZOOM_H ? centre.x : centre.y;
}

static Rect overscanned(const Board *board, Rect frame) {
    int kept_percent = 100 - board->spec->overscan_percent;
    switch (role_get(board, ROLE_OVERSCAN, OVERSCAN_OFF)) {
    case OVERSCAN_ON:
        return centred(frame, scale_int(frame.width, kept_percent, 100),
                       scale_int(frame.height, kept_percent, 100));
    case OVERSCAN_CUSTOM: {
        int width = max_int(frame.width - role_get(board, ROLE_H_SIZE, 0), SMALLEST_CROP);
        int height = max_int(frame.height - role_get(board, ROLE_V_SIZE, 0), SMALLEST_CROP);
        return panned(centred(frame, width, height), frame, role_get(board, ROLE_H_PAN, 0),
                      role_get(board, ROLE_V_PAN, 0));
    }
    default:
        return frame;
    }
}

static Rect crop_of(const Board *board, int window, Rect frame) {
    Rect crop = signal_is_video(board_signal(board, window)) ? overscanned(board, frame) : frame;
    if (window > 0)
        return crop;
    return panned(zoomed(board, crop), frame, role_get(board, ROLE_ZOOM_H, 0),
                  role_get(board, ROLE_ZOOM_V, 0));
}

static Rect pip_area(const Board *board, Layout layout, Rect raster) {
    static const int percents[] = {
        [LAYOUT_PIP_SMALL] = 25, [LAYOUT_PIP_MEDIUM] = 35, [LAYOUT_PIP_LARGE] = 50};
    enum { SPREAD = LARGEST_PIP_PERCENT - SMALLEST_PIP_PERCENT };
    int percent = layout == LAYOUT_PIP
                      ? SMALLEST_PIP_PERCENT + role_share(board, ROLE_PIP_SIZE, SPREAD, SPREAD)
                      : percents[layout];
    int width = scale_int(raster.width, percent, 100);
    int height = scale_int(raster.height, percent, 100);
    return (Rect){role_share(board, ROLE_PIP_H, raster.width - width, 0),
                  role_share(board, ROLE_PIP_V, raster.height - height, 0), width, height};
}

static bool is_pip(Layout layout) {
    return layout >= LAYOUT_PIP && layout <= LAYOUT_PIP_LARGE;
}

/* Quad windows go down the left side first. */
static Rect area_of(const Board *board, Layout layout, int window) {
    const Timing *timing = &board->power.output.timing;
    Rect area = {0, 0, timing->width, timing->height};
    if (is_pip(layout))
        return window ? pip_area(board, layout, area) : area;
    if (layout == LAYOUT_LEFT_RIGHT || layout == LAYOUT_QUAD) {
        bool right = layout == LAYOUT_QUAD ? window / 2 : window;
        area.x = right ? timing->width / 2 : 0;
        area.width = right ? timing->width - area.x : timing->width / 2;
    }
    if (layout == LAYOUT_TOP_BOTTOM || layout == LAYOUT_QUAD) {
        area.y = window % 2 ? timing->height / 2 : 0;
        area.height = window % 2 ? timing->height - area.y : timing->height / 2;
    }
    return area;
}

/* Standard-definition video is 4:3, in pixels that are not square. */
static int source_aspect(Rect frame) {
    bool standard_definition = frame.width == 720 && (frame.height == 480 || frame.height == 576);
    return standard_definition ? ASPECT_UNIT * 4 / 3
                               : (int)muldiv_floor(frame.width, ASPECT_UNIT, frame.height);
}

static Rect largest_of_shape(Rect area, int aspect, bool turned) {
    int across = turned ? ASPECT_UNIT : aspect;
    int down = turned ? aspect : ASPECT_UNIT;
    if ((int64_t)area.height * across <= (int64_t)area.width * down)
        return centred(area, scale_int(area.height, across, down), area.height);
    return centred(area, area.width, scale_int(area.width, down, across));
}

static void place_picture(const Board *board, Rect frame, WindowRegisters *window) {
    int aspect = role_get(board, ROLE_ASPECT, ASPECT_FILL);
    bool turned = window->quarter_turns % 2;
    Rect area = window->area;
    if (aspect == ASPECT_FILL) {
        window->picture = area;
    } else if (aspect != ASPECT_NATIVE) {
        window->picture =
            largest_of_shape(area, aspect == ASPECT_SOURCE ? source_aspect(frame) : aspect, turned);
    } else {
        window->crop = centred(window->crop, turned ? area.height : area.width,
                               turned ? area.width : area.height);
        window->picture = centred(area, turned ? window->crop.height : window->crop.width,
                                  turned ? window->crop.width : window->crop.height);
    }
}

void layout_window(const Board *board, int window, WindowRegisters *registers) {
    enum { BORDER_WHITE = 3 };
    Layout layout = (Layout)role_get(board, ROLE_LAYOUT, LAYOUT_SINGLE);
    bool inset = is_pip(layout) && window > 0;
    registers->area = area_of(board, layout, window);
    registers->opacity = OPAQUE - (inset ? role_share(board, ROLE_PIP_TRANSPARENCY, OPAQUE, 0) : 0);
    if (inset || (layout != LAYOUT_SINGLE && !is_pip(layout))) {
        int colour = role_get(board, ROLE_BORDER_COLOUR, BORDER_WHITE);
        registers->border_width = role_get(board, ROLE_BORDER_WIDTH, 0);
        for (int c = 0; c < 3; c++)
            registers->border[c] = colour == c || colour == BORDER_WHITE ? WHITE : 0;
    }
    Rect frame = layout_frame(board, window);
    if (frame.width == 0)
        return;
    int orientation = role_get(board, ROLE_ORIENTATION, ORIENTATION_NORMAL);
    registers->quarter_turns = max_int(orientation - ORIENTATION_90 + 1, 0);
    registers->crop = crop_of(board, window, frame);
    place_picture(board, frame, registers);
}
