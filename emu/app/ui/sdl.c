#include "emu/app/ui/sdl.h"

Sdl sdl;
Ttf ttf;

bool sdl_load(Error *error) {
    static const LateCall sdl_calls[] = {SDL_CALLS(LATE_CALL){0}};
    static const LateCall ttf_calls[] = {TTF_CALLS(LATE_CALL){0}};
    return late_library_load(&(LateLibrary){"libSDL2-2.0.so.0", "libsdl2-2.0-0", sdl_calls}, &sdl,
                             error) &&
           late_library_load(&(LateLibrary){"libSDL2_ttf-2.0.so.0", "libsdl2-ttf-2.0-0", ttf_calls},
                             &ttf, error);
}
