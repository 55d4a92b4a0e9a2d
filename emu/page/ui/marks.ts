/** Verdicts and severities each have a shape and a word, so that none rests on its colour. */
import type { Finding, Verdict } from "../engine/answers";
import { capitalised, h, svg } from "./dom";

type Kind = Verdict | Finding["severity"];

const CIRCLE = "M10 1a9 9 0 1 0 0 18a9 9 0 0 0 0-18z";
const OCTAGON = "M6.3 1h7.4L19 6.3v7.4L13.7 19H6.3L1 13.7V6.3z";
const CROSS = "M6.8 6.8l6.4 6.4m0-6.4l-6.4 6.4";

const SHAPES: Record<Kind, [outline: string, sign: string]> = {
    ok: [CIRCLE, "M5.8 10.3l2.9 2.9l5.5-6"],
    unchecked: ["M10 0l10 10l-10 10L0 10z", "M7.8 8a2.2 2.2 0 1 1 3.2 2q-1 .5-1 1.4m0 3v.1"],
    faulty: [OCTAGON, CROSS],
    note: [CIRCLE, "M10 6v.1M10 9.5v4.5"],
    warning: ["M10 1l10 17.5H0z", "M10 7.5v4.5m0 3.2v.1"],
    error: [OCTAGON, CROSS],
    damage: [OCTAGON, "M11 4.8L7.3 10.2h5.4L9 15.2"],
};

export function mark(kind: Kind): SVGElement {
    const [outline, sign] = SHAPES[kind];
    return svg(
        "svg",
        { class: `mark ${kind}`, viewBox: "0 0 20 20", "aria-hidden": true },
        svg("path", { class: "outline", d: outline }),
        svg("path", { class: "sign", d: sign }),
    );
}

export function badge(kind: Kind): HTMLElement {
    const word = kind === "ok" ? "OK" : capitalised(kind);
    return h("strong", { class: `badge ${kind}` }, mark(kind), word);
}
