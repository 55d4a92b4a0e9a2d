/** What emscripten makes of emu/dvemu.h and bridge/bridge.h. A number is a pointer or an int. */
declare module "libdvemu" {
    export interface Exports {
        /** Both are replaced whenever the memory grows. */
        HEAPU8: Uint8Array<ArrayBuffer>;
        HEAPU32: Uint32Array<ArrayBuffer>;
        UTF8ToString(text: number): string;
        addFunction(callback: (a: number, b: number, c: number) => number, type: "iiii"): number;

        _malloc(size: number): number;
        _free(memory: number): void;
        _page_new(): number;
        _page_rig(page: number): number;
        _page_ask(page: number, question: number): number;
        _dvemu_error(rig: number): number;
        _dvemu_open(rig: number, json: number): number;
        _dvemu_lend_files(rig: number, loader: number, context: number): number;
        _dvemu_lend_pictures(rig: number, loader: number, context: number): number;
        _dvemu_advance(rig: number, nanoseconds: bigint): number;
        _dvemu_step(rig: number, json: number, value: number): number;
        _dvemu_tap_size(rig: number, tap: number, w: number, h: number, bits: number): number;
        _dvemu_render(rig: number, tap: number, picture: number): number;
    }
    export default function load(options: { wasmBinary: ArrayBuffer }): Promise<Exports>;
}
