/** All that the page can do with a rig.
 *
 * A change to the wiring edits the rig's file and opens that anew, as one would switch off at the
 * bench. Keys and serial commands go to the running board.
 */
import type { Answers, Board, Input, JsonObject, PanelFile, RigFile, Traffic } from "./answers";
import { merged } from "./json";
import type { Library } from "./library";
import type { Shelf } from "./shelf";

const MOST_UNDOS = 200;
/** A click is shorter than the board's debouncing, and a finger is not. */
const SHORTEST_PRESS_MS = 100;

export interface Plug {
    port?: string;
    source?: string;
    /** null lets it follow the picture's size or the board's EDID. */
    mode?: string | null;
}

export class Engine {
    readonly undos: RigFile[] = [];
    /** A rig file that names a file which has not come yet. */
    private waiting: string | undefined;

    constructor(
        private readonly library: Library,
        private readonly shelf: Shelf,
    ) {
        library.open({});
    }

    ask(name: keyof Answers, details?: JsonObject): unknown {
        return this.library.ask(name, details);
    }

    open(rig: JsonObject): void {
        this.change(() => this.library.open(rig));
    }

    amend(patch: JsonObject): void {
        this.change((rig) => this.library.open(merged(rig, patch)));
    }

    undo(): void {
        const rig = this.undos.pop();
        if (rig) {
            this.library.open(rig);
        }
    }

    followAdvice(): void {
        this.change(() => this.library.open(this.library.ask("advised")));
    }

    /** The old panel's jumpers, settings and wires go with it. */
    takePanel(panel: PanelFile): void {
        this.change(({ board, supply, external_supply, inputs }) => {
            this.library.open({ board, supply, external_supply, inputs, panel });
            this.library.open(this.library.ask("advised"));
        });
    }

    takeBoard(board: string): void {
        this.change(({ panel }) => {
            const source = this.selectedInput().input?.source;
            this.library.open({ ...this.library.ask("advised", { board }), panel });
            this.library.open(this.plugged({ source }));
        });
    }

    plug(plug: Plug): void {
        this.change(() => this.library.open(this.plugged(plug)));
    }

    key(name: string, down: boolean): void {
        this.library.step({ [down ? "key_down" : "key_up"]: name });
        this.library.advance(SHORTEST_PRESS_MS);
    }

    /** Gives the board's own account of the exchange. */
    send(command: string): Traffic[] {
        const began = this.library.step({ get: "time_ms" }) as number;
        this.library.step({ send: command });
        const traffic = this.library.step({ get: "traffic" }) as Traffic[];
        return traffic.filter((entry) => entry.time_ms > began);
    }

    /** For a rig that names them. The user has been told of any that cannot be read. */
    async lend(files: File[]): Promise<void> {
        for (const file of files) {
            await this.shelf.add(file).catch(() => undefined);
        }
    }

    /** Opens the rig among them, or else shows the picture. Gives the names of those left over. */
    async receive(files: File[]): Promise<string[]> {
        const others: string[] = [];
        let source: string | undefined;
        for (const file of files) {
            if ((await this.shelf.add(file)) === "picture") {
                source = file.name;
            } else {
                others.push(file.name);
            }
        }
        const awaited = files.some((file) => file.name === this.shelf.lacking);
        const rig = (awaited && this.waiting) || this.library.ask("find_rig", { files: others });
        if (rig) {
            this.openFile(rig);
            return [];
        }
        if (source) {
            this.plug({ source, mode: null });
        }
        return others;
    }

    private openFile(name: string): void {
        this.waiting = undefined;
        try {
            this.open({ extends: name });
        } catch (failure) {
            const { lacking } = this.shelf;
            if (!lacking?.includes(".") || !String(failure).includes(lacking)) {
                throw failure;
            }
            this.waiting = name;
            throw new Error(`${name} needs ${lacking}. Open or drop that too.`);
        }
    }

    /** A change that fails leaves the rig as it was. */
    private change(make: (rig: RigFile) => void): void {
        const before = this.library.ask("rig");
        const changed = () => JSON.stringify(this.library.ask("rig")) !== JSON.stringify(before);
        try {
            make(before);
        } catch (failure) {
            if (changed()) {
                this.library.open(before);
            }
            throw failure;
        }
        if (changed()) {
            this.undos.push(before);
            this.undos.splice(0, this.undos.length - MOST_UNDOS);
        }
    }

    private selectedInput(): { port: string; input?: Input } {
        const port = this.library.step({ get: "inputs.selected" }) as string;
        const input = this.library.ask("rig").inputs[port];
        return { port, input: input === "none" ? undefined : input };
    }

    /** Selects the port. One that has nothing plugged in takes over the present source. */
    private plugged(plug: Plug): JsonObject {
        const rig = this.library.ask("rig");
        const board = this.library.ask("board");
        const present = this.selectedInput();
        const port = plug.port ?? present.port;
        const own = rig.inputs[port];
        const source = present.input?.source ?? usualSource(board);
        const input = merged(own && own !== "none" ? own : { source }, {
            source: plug.source,
            mode: plug.mode,
        });
        const others = merged(rig.inputs, { [port]: null, [own ? port : present.port]: null });
        /* The board starts on the port that is named first, unless a setting says otherwise. */
        const settings = merged(rig.settings, { [board.input_setting ?? ""]: null });
        return { ...rig, inputs: { [port]: input, ...others }, settings };
    }
}

export function usualSource(board: Board): string {
    return `pattern:${board.patterns[0]?.name ?? ""}`;
}
