/** An Engine in a worker of its own. */
import type { Answers, JsonObject } from "../engine/answers";
import type { Engine } from "../engine/engine";
import type { Method, Report, Request } from "../engine/messages";
import { unpack } from "./packing";

/* assemble.cjs puts these in. A page opened from a disk can make a worker only from a blob. */
declare const WORKER_SCRIPT: string;
declare const PACKED_WASM: string;

const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
let wasm: Promise<ArrayBuffer> | undefined;

interface Caller {
    resolve: (value: unknown) => void;
    reject: (failure: Error) => void;
}

export class Remote {
    requests = 0;
    private readonly worker = new Worker(script);
    private readonly callers = new Map<number, Caller>();

    /** `hear` gets every report that is not the result of a call. */
    static async start(hear: (report: Report) => void): Promise<Remote> {
        const start = { kind: "start", wasm: await (wasm ??= unpack(PACKED_WASM)) } as const;
        const remote = new Remote(hear);
        remote.post(start);
        return remote;
    }

    private constructor(hear: (report: Report) => void) {
        this.worker.onerror = (event) => hear({ kind: "failure", message: event.message });
        this.worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
            if (report.kind !== "result") {
                hear(report);
                return;
            }
            const caller = this.callers.get(report.id);
            this.callers.delete(report.id);
            if (report.failure === undefined) {
                caller?.resolve(report.value);
            } else {
                caller?.reject(new Error(report.failure));
            }
        };
    }

    post(request: Request): void {
        this.requests++;
        this.worker.postMessage(request);
    }

    call<M extends Method>(
        method: M,
        ...values: Parameters<Engine[M]>
    ): Promise<Awaited<ReturnType<Engine[M]>>> {
        const id = this.requests;
        return new Promise((resolve, reject) => {
            this.callers.set(id, { resolve: resolve as Caller["resolve"], reject });
            this.post({ kind: "call", id, method, values });
        });
    }

    ask<Name extends keyof Answers>(name: Name, details?: JsonObject): Promise<Answers[Name]> {
        return this.call("ask", name, details) as Promise<Answers[Name]>;
    }

    /** Calls that are under way never end. */
    stop(): void {
        this.worker.terminate();
    }
}
