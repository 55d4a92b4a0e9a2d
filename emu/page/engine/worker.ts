/** Runs the library away from the window, whose controls then answer however long a frame takes. */
import type { Tap } from "./answers";
import { Engine } from "./engine";
import { Library } from "./library";
import { messageOf, type Report, type Request } from "./messages";
import { Shelf } from "./shelf";

const TICK_MS = 50;
/** A slow frame must not turn a click of a key into a long hold. */
const LONGEST_TICK_MS = 200;

function report(message: Report, transfer: Transferable[] = []): void {
    self.postMessage(message, { transfer });
}

class Runner {
    private readonly engine: Engine;
    private tap: Tap | undefined;
    private drawnTap: Tap | undefined;
    private served = 0;
    private shown = 0;
    private lastTick = performance.now();
    private timer = 0;

    constructor(
        private readonly library: Library,
        private readonly shelf: Shelf,
    ) {
        this.engine = new Engine(library, shelf);
    }

    async serve(request: Request): Promise<void> {
        if (request.kind === "watch") {
            this.tap = request.tap;
        } else if (request.kind === "call") {
            const { id, method, values } = request;
            try {
                const value: unknown = await Reflect.apply(
                    this.engine[method],
                    this.engine,
                    values,
                );
                report({ kind: "result", id, value });
            } catch (failure) {
                report({ kind: "result", id, value: undefined, failure: messageOf(failure) });
            }
        }
        this.served++;
        /* Requests that wait go first, so a run of clicks is drawn once. */
        this.tickIn(0);
    }

    private tickIn(milliseconds: number): void {
        clearTimeout(this.timer);
        this.timer = setTimeout(() => inTurn(() => this.tick()), milliseconds);
    }

    private async tick(): Promise<void> {
        const { library, tap } = this;
        if (!tap) {
            return;
        }
        const now = performance.now();
        library.advance(Math.min(now - this.lastTick, LONGEST_TICK_MS));
        this.lastTick = now;
        const stale = library.ask("looks_anew") || tap !== this.drawnTap;
        if (stale || this.shown < this.served) {
            this.reportView();
        }
        if (stale) {
            const picture = await createImageBitmap(library.render(tap));
            report({ kind: "picture", picture }, [picture]);
            this.drawnTap = tap;
        }
        if (this.shown < this.served) {
            this.shown = this.served;
            report({ kind: "shown", requests: this.shown });
        }
        this.tickIn(Math.max(now + TICK_MS - performance.now(), 0));
    }

    private reportView(): void {
        const view = {
            ...this.library.ask("bench"),
            board: this.library.ask("board"),
            pictures: this.shelf.pictureNames(),
            canUndo: this.engine.undos.length > 0,
        };
        report({ kind: "view", view });
    }
}

let queue = Promise.resolve();
let runner: Runner | undefined;

function inTurn(work: () => Promise<void>): void {
    queue = queue.then(work).catch((failure: unknown) => {
        report({ kind: "failure", message: messageOf(failure) });
    });
}

self.onmessage = ({ data: request }: MessageEvent<Request>) => {
    inTurn(async () => {
        if (request.kind === "start") {
            const shelf = new Shelf();
            runner = new Runner(await Library.load(request.wasm, shelf), shelf);
        }
        await runner?.serve(request);
    });
};
