/** libdvemu's calls, with strings for pointers and exceptions for statuses. */
import load, { type Exports } from "libdvemu";
import { TAPS, type Answers, type Json, type JsonObject, type Tap } from "./answers";
import type { Shelf } from "./shelf";

const DVEMU_OK = 0;
const DVEMU_RGBA8 = 1;
const WORD = 4;

/** Memory on the library's side, which lasts until it is next reserved. */
class Scratch {
    private address = 0;
    private capacity = -1;

    constructor(private readonly wasm: Exports) {}

    reserve(size: number): number {
        if (size > this.capacity) {
            this.wasm._free(this.address);
            this.address = this.wasm._malloc(size);
            this.capacity = this.address ? size : -1;
        }
        return this.address;
    }

    /** 0 when there is no room, which the library then reports. */
    copy(bytes: Uint8Array | Uint8ClampedArray): number {
        const address = this.reserve(bytes.length);
        if (address) {
            this.wasm.HEAPU8.set(bytes, address);
        }
        return address;
    }
}

export class Library {
    private readonly page: number;
    private readonly rig: number;
    private readonly argument: Scratch;
    private readonly pixels: Scratch;
    /** Room for a DvemuPicture, or for a call's results. */
    private readonly words: number;

    static async load(wasmBinary: ArrayBuffer, shelf: Shelf): Promise<Library> {
        return new Library(await load({ wasmBinary }), shelf);
    }

    private constructor(
        private readonly wasm: Exports,
        shelf: Shelf,
    ) {
        this.page = wasm._page_new();
        this.rig = wasm._page_rig(this.page);
        this.argument = new Scratch(wasm);
        this.pixels = new Scratch(wasm);
        this.words = wasm._malloc(5 * WORD);
        this.lend(shelf);
    }

    open(rig: JsonObject): void {
        this.must(this.wasm._dvemu_open(this.rig, this.pass(rig)));
    }

    step(step: JsonObject): unknown {
        this.must(this.wasm._dvemu_step(this.rig, this.pass(step), this.words));
        return JSON.parse(this.wasm.UTF8ToString(this.word(0)));
    }

    advance(milliseconds: number): void {
        this.must(this.wasm._dvemu_advance(this.rig, BigInt(Math.round(milliseconds * 1e6))));
    }

    ask<Name extends keyof Answers>(ask: Name, details: JsonObject = {}): Answers[Name] {
        const answer = this.wasm._page_ask(this.page, this.pass({ ...details, ask }));
        if (!answer) {
            throw this.failure();
        }
        return JSON.parse(this.wasm.UTF8ToString(answer)) as Answers[Name];
    }

    /** The pixels are the library's own, and last until the next call. */
    render(tap: Tap): ImageData {
        const { wasm, rig, words } = this;
        this.must(wasm._dvemu_tap_size(rig, TAPS.indexOf(tap), words, words + WORD, 0));
        const [width, height] = [this.word(0), this.word(1)];
        const size = 4 * width * height;
        const pixels = this.pixels.reserve(size);
        this.describePicture(words, pixels, width, height);
        this.must(wasm._dvemu_render(rig, TAPS.indexOf(tap), words));
        return new ImageData(new Uint8ClampedArray(wasm.HEAPU8.buffer, pixels, size), width);
    }

    private lend(shelf: Shelf): void {
        const { wasm } = this;
        const loan = new Scratch(wasm);
        const loadFile = (_context: number, path: number, size: number) => {
            const bytes = shelf.file(wasm.UTF8ToString(path));
            wasm.HEAPU32[size / WORD] = bytes?.length ?? 0;
            return bytes ? loan.copy(bytes) : 0;
        };
        const loadPicture = (_context: number, path: number, picture: number) => {
            const image = shelf.picture(wasm.UTF8ToString(path));
            if (image) {
                this.describePicture(picture, loan.copy(image.data), image.width, image.height);
            }
            return image ? 1 : 0;
        };
        this.must(wasm._dvemu_lend_files(this.rig, wasm.addFunction(loadFile, "iiii"), 0));
        this.must(wasm._dvemu_lend_pictures(this.rig, wasm.addFunction(loadPicture, "iiii"), 0));
    }

    private describePicture(at: number, pixels: number, width: number, height: number): void {
        this.wasm.HEAPU32.set([pixels, width, height, 0, DVEMU_RGBA8], at / WORD);
    }

    private word(index: number): number {
        return this.wasm.HEAPU32[this.words / WORD + index] ?? 0;
    }

    private pass(value: Json): number {
        return this.argument.copy(new TextEncoder().encode(`${JSON.stringify(value)}\0`));
    }

    private must(status: number): void {
        if (status !== DVEMU_OK) {
            throw this.failure();
        }
    }

    /** The user never sees the texts that pass() makes, so a place in one would not help. */
    private failure(): Error {
        const message = this.wasm.UTF8ToString(this.wasm._dvemu_error(this.rig));
        return new Error(message.replace(/^(rig|step|question):1: (extends: |send: )?/, ""));
    }
}
