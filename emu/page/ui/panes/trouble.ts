/** For a real panel that misbehaves: the walk from a dark one, and the gallery of wrong pictures. */
import type { GalleryProgress, WalkAnswer, WalkStep } from "../../engine/answers";
import { workAside } from "../aside";
import { button, fill, h, type Child } from "../dom";
import type { Remote } from "../remote";
import type { Pane } from "../tabs";
import type { Workbench } from "../workbench";

function causesOf({ causes = [] }: WalkAnswer): HTMLElement {
    const items = causes.map((cause) => h("li", {}, cause));
    const title = causes.length > 1 ? "It is one of these" : "The cause";
    return h("li", { id: "causes", role: "status" }, h("b", {}, title), h("ul", {}, items));
}

/** `given` has the answers so far. Any of them can be changed. */
function showWalk(list: HTMLElement, steps: WalkStep[], given: WalkAnswer[]): void {
    const numbers = [1, ...given.map(({ next }) => next)];
    const asked = numbers.flatMap((number) => steps.filter(({ step }) => step === number));
    const items = asked.map(({ step, question, answers }, depth) => {
        const buttons = answers.map((answer, index) =>
            button(
                { id: `answer-${step}-${index}`, "aria-pressed": answer === given[depth] },
                () => showWalk(list, steps, [...given.slice(0, depth), answer]),
                answer.answer,
            ),
        );
        return h("li", {}, h("p", {}, question), h("div", { class: "bar" }, buttons));
    });
    const last = given.at(-1);
    fill(list, items, last?.causes && causesOf(last));
}

function walk(steps: WalkStep[]): Child {
    if (!steps.length) {
        return h("p", { class: "lead" }, "This board cannot drive the panel: see the findings.");
    }
    const list = h("ol", { id: "walk", class: "card" });
    showWalk(list, steps, []);
    return [h("p", { class: "lead" }, "Answer from the bench, to find the cause."), list];
}

function tileOf({ picture, backlit }: Required<GalleryProgress>["tile"], number: number) {
    const alt = `Picture ${number}, with the backlight ${backlit ? "on" : "off"}`;
    const title = number === 1 ? "As set up" : `${number}.${backlit ? "" : " Backlight off"}`;
    return h("figure", {}, h("img", { src: picture, alt }), h("figcaption", {}, h("b", {}, title)));
}

async function fillGallery(copy: Remote, tiles: HTMLElement, progress: HTMLProgressElement) {
    for (let captioned = 0; !progress.hidden; ) {
        const { tried, count, key, tile } = await copy.ask("gallery");
        if (tile) {
            tiles.append(tileOf(tile, tiles.childElementCount + 1));
        }
        for (const { tile: number, change, meaning } of key.slice(captioned)) {
            const caption = tiles.children[number - 1]?.lastElementChild;
            caption?.append(h("p", {}, h("code", {}, change), " ", meaning));
        }
        captioned = key.length;
        Object.assign(progress, { max: count, value: tried, hidden: tried === count });
    }
}

export function troublePane(bench: Workbench): Pane {
    const element = h("div");
    const lead =
        "Give the board the picture that the real panel shows wrongly, and look for the match. " +
        "Each inset is the same detail, enlarged.";
    const shown = workAside(bench, element, async (copy) => {
        const tiles = h("div", { id: "gallery" });
        const progress = h("progress", { "aria-label": "Mistakes tried" });
        fill(
            element,
            h("h2", {}, "The real panel is dark"),
            walk(await copy.ask("walk")),
            h("h2", {}, "Its picture is wrong"),
            h("p", { class: "lead" }, lead),
            progress,
            tiles,
        );
        await fillGallery(copy, tiles, progress);
    });
    return { id: "trouble", title: "Trouble", element, shown };
}
