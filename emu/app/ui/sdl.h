/* SDL and SDL_ttf, which are loaded only when a window is to open: sdl.Init() is SDL_Init().
 * Add a call to its list to use it.
 */
#pragma once

#include <SDL.h>
#include <SDL_ttf.h>

#include "io/host/late_library.h"

/* clang-format off */
#define SDL_CALLS(X) \
    X(Sdl, SDL_, CloseAudioDevice) X(Sdl, SDL_, CreateRenderer) X(Sdl, SDL_, CreateTexture) \
    X(Sdl, SDL_, CreateTextureFromSurface) X(Sdl, SDL_, CreateWindow) \
    X(Sdl, SDL_, DestroyRenderer) X(Sdl, SDL_, DestroyTexture) X(Sdl, SDL_, DestroyWindow) \
    X(Sdl, SDL_, FreeSurface) X(Sdl, SDL_, GetClipboardText) X(Sdl, SDL_, GetCurrentVideoDriver) \
    X(Sdl, SDL_, GetDisplayDPI) X(Sdl, SDL_, GetDisplayUsableBounds) X(Sdl, SDL_, GetError) \
    X(Sdl, SDL_, GetRendererOutputSize) X(Sdl, SDL_, GetTicks64) X(Sdl, SDL_, GetWindowFlags) \
    X(Sdl, SDL_, GetWindowSize) X(Sdl, SDL_, GetWindowTitle) X(Sdl, SDL_, Init) \
    X(Sdl, SDL_, InitSubSystem) X(Sdl, SDL_, LockAudioDevice) X(Sdl, SDL_, OpenAudioDevice) \
    X(Sdl, SDL_, PauseAudioDevice) X(Sdl, SDL_, PeepEvents) X(Sdl, SDL_, PollEvent) \
    X(Sdl, SDL_, PushEvent) X(Sdl, SDL_, QueryTexture) X(Sdl, SDL_, Quit) \
    X(Sdl, SDL_, RenderCopy) X(Sdl, SDL_, RenderDrawRect) X(Sdl, SDL_, RenderFillRect) \
    X(Sdl, SDL_, RenderPresent) X(Sdl, SDL_, RenderSetClipRect) X(Sdl, SDL_, SetClipboardText) \
    X(Sdl, SDL_, SetHint) X(Sdl, SDL_, SetRenderDrawBlendMode) X(Sdl, SDL_, SetRenderDrawColor) \
    X(Sdl, SDL_, SetTextureAlphaMod) X(Sdl, SDL_, SetTextureBlendMode) \
    X(Sdl, SDL_, SetTextureColorMod) X(Sdl, SDL_, SetWindowMinimumSize) \
    X(Sdl, SDL_, SetWindowTitle) X(Sdl, SDL_, StartTextInput) X(Sdl, SDL_, UnlockAudioDevice) \
    X(Sdl, SDL_, UpdateTexture) X(Sdl, SDL_, WaitEventTimeout) X(Sdl, SDL_, free)
#define TTF_CALLS(X) \
    X(Ttf, TTF_, CloseFont) X(Ttf, TTF_, FontAscent) X(Ttf, TTF_, Init) X(Ttf, TTF_, OpenFont) \
    X(Ttf, TTF_, Quit) X(Ttf, TTF_, RenderUTF8_Blended) X(Ttf, TTF_, SetFontHinting) \
    X(Ttf, TTF_, SizeUTF8)
/* clang-format on */

typedef struct {
    SDL_CALLS(LATE_MEMBER)
} Sdl;

typedef struct {
    TTF_CALLS(LATE_MEMBER)
} Ttf;

/* Written once, by sdl_load(), as the dynamic linker's own table would be. */
extern Sdl sdl;
extern Ttf ttf;

bool sdl_load(Error *error);
