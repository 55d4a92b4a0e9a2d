/** The address holds the rig, after "#rig=". A browser sends that part to no server. */
import type { Json, JsonObject } from "../engine/answers";
import { usualSource } from "../engine/engine";
import { isObject, merged } from "../engine/json";
import { messageOf, type View } from "../engine/messages";
import { notify } from "./notice";
import { pack, unpack } from "./packing";
import type { Workbench } from "./workbench";

const PREFIX = "#rig=";
const MOST_BYTES = 1 << 20;
/** Browsers ignore a page that changes its address as fast as a held key changes a setting. */
const ADDRESS_DELAY_MS = 250;

export function portsWithPictures({ rig }: View): string[] {
    return Object.entries(rig.inputs)
        .filter(([, input]) => input !== "none" && !input.source.startsWith("pattern:"))
        .map(([port]) => port);
}

/** No address could hold a picture, so a pattern stands in for it. */
function portable(view: View): JsonObject {
    const source = usualSource(view.board);
    const inputs = Object.fromEntries(portsWithPictures(view).map((port) => [port, { source }]));
    return merged(view.rig, { inputs });
}

export async function putInAddress(view: View): Promise<void> {
    history.replaceState(null, "", PREFIX + (await pack(JSON.stringify(portable(view)))));
}

async function rigInAddress(): Promise<JsonObject> {
    const damaged = new Error("it is damaged or cut short. Ask for it again, or for the rig file.");
    const rig = await unpack(location.hash.slice(PREFIX.length), MOST_BYTES)
        .then((bytes) => JSON.parse(new TextDecoder().decode(bytes)) as Json)
        .catch(() => null);
    if (!location.hash.startsWith(PREFIX) || !isObject(rig)) {
        throw damaged;
    }
    return rig;
}

async function followAddress(bench: Workbench): Promise<void> {
    try {
        if (location.hash) {
            await bench.call("open", await rigInAddress());
        }
    } catch (failure) {
        notify(`The rig in this link was not opened: ${messageOf(failure)}`, "error");
    }
}

export async function keepRigInAddress(bench: Workbench): Promise<void> {
    let timer: number | undefined;
    bench.watch(portable, (_, view) => {
        /* The first view is what the address already says, or else a damaged link to look at. */
        const isFirst = timer === undefined;
        clearTimeout(timer);
        timer = isFirst ? 0 : setTimeout(() => void putInAddress(view), ADDRESS_DELAY_MS);
    });
    addEventListener("hashchange", () => void followAddress(bench));
    await followAddress(bench);
}
