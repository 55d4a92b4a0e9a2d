#include "emu/app/ui/keyboard.h"

#include <ctype.h>
#include <stdbool.h>

static bool is_in_digit_row(SDL_Scancode place) {
    return place >= SDL_SCANCODE_1 && place <= SDL_SCANCODE_0;
}

/* Of the keys that shortcuts use; any other gives SDLK_UNKNOWN. */
static SDL_Keycode us_key_at(SDL_Scancode place) {
    if (place >= SDL_SCANCODE_A && place <= SDL_SCANCODE_Z)
        return SDLK_a + (SDL_Keycode)(place - SDL_SCANCODE_A);
    if (is_in_digit_row(place))
        return "1234567890"[place - SDL_SCANCODE_1];
    switch (place) {
    case SDL_SCANCODE_LEFTBRACKET:
        return SDLK_LEFTBRACKET;
    case SDL_SCANCODE_RIGHTBRACKET:
        return SDLK_RIGHTBRACKET;
    case SDL_SCANCODE_PERIOD:
        return SDLK_PERIOD;
    default:
        return SDLK_UNKNOWN;
    }
}

static SDL_Keycode key_of(SDL_Keysym pressed) {
    switch (pressed.sym) {
    case SDLK_KP_ENTER:
        return SDLK_RETURN;
    case SDLK_KP_PLUS:
        return SDLK_PLUS;
    case SDLK_KP_MINUS:
        return SDLK_MINUS;
    default:
        return pressed.sym > SDLK_DELETE && !(pressed.sym & SDLK_SCANCODE_MASK)
                   ? us_key_at(pressed.scancode)
                   : pressed.sym;
    }
}

Chord keyboard_chord(SDL_Keysym pressed, const char *typed) {
    Chord chord = {
        .key = key_of(pressed),
        .with = (pressed.mod & KMOD_SHIFT ? WITH_SHIFT : 0U) |
                (pressed.mod & KMOD_LALT ? WITH_ALT : 0U) |
                (pressed.mod & (KMOD_CTRL | KMOD_GUI) ? WITH_CONTROL : 0U),
    };
    unsigned char sign = (unsigned char)typed[0];
    if (sign < 0x80 && (ispunct(sign) || isdigit(sign))) {
        chord.key = sign;
        chord.with &= ~(unsigned)WITH_SHIFT;
    }
    bool plain = !(pressed.mod & (KMOD_SHIFT | KMOD_RALT | KMOD_MODE));
    if (plain && is_in_digit_row(pressed.scancode) && chord.key != SDLK_PLUS &&
        chord.key != SDLK_MINUS)
        chord.key = us_key_at(pressed.scancode);
    return chord;
}
