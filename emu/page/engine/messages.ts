/** What passes between the window and a worker. */
import type { Bench, Board, Tap } from "./answers";
import type { Engine } from "./engine";

export type Method = {
    [Name in keyof Engine]: Engine[Name] extends (...values: never[]) => unknown ? Name : never;
}[keyof Engine];

export interface View extends Bench {
    board: Board;
    pictures: string[];
    canUndo: boolean;
}

export type Request =
    | { kind: "start"; wasm: ArrayBuffer }
    /** With a tap, the board runs in real time and its pictures are sent. */
    | { kind: "watch"; tap: Tap | undefined }
    | { kind: "call"; id: number; method: Method; values: unknown[] };

export type Report =
    | { kind: "result"; id: number; value: unknown; failure?: string }
    | { kind: "view"; view: View }
    | { kind: "picture"; picture: ImageBitmap }
    /** The view and the picture take account of that many requests. */
    | { kind: "shown"; requests: number }
    | { kind: "failure"; message: string };

export function messageOf(failure: unknown): string {
    return failure instanceof Error ? failure.message : String(failure);
}
