import type { PanelFile } from "../engine/answers";
import type { View } from "../engine/messages";

/** The figures that are known: "1024×768 · lvds × 1 · 8 bits · vesa · 3.3 V" */
export function panelFigures({ width, height, link, channels, bits, mapping, supply }: PanelFile) {
    return [
        width && height && `${width}×${height}`,
        link && (channels ? `${link} × ${channels}` : link),
        bits && `${bits} bits`,
        mapping,
        supply && `${supply} V`,
    ]
        .filter(Boolean)
        .join(" · ");
}

/** For the files that are saved of it. */
export function rigName({ board, rig }: View): string {
    return `${board.name}-${rig.panel.name ?? "panel"}`;
}
