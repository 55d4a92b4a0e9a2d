/** Building the page's elements. A string is always text, never markup. */

export type Child = Node | string | false | undefined | Child[];
type Attributes = Record<string, string | number | boolean | undefined>;

function nodesOf(children: Child[]): (Node | string)[] {
    return children.flatMap((child) => (Array.isArray(child) ? nodesOf(child) : child || []));
}

function dress<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
    for (const [name, value] of Object.entries(attributes)) {
        if (name.startsWith("aria-") ? value !== undefined : value || value === 0) {
            element.setAttribute(name, String(value));
        }
    }
    element.append(...nodesOf(children));
    return element;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    attributes: Attributes = {},
    ...children: Child[]
): HTMLElementTagNameMap[Tag] {
    return dress(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
    return dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(attributes: Attributes, act: () => void, ...label: Child[]): HTMLElement {
    const element = h("button", { type: "button", ...attributes }, ...label);
    element.addEventListener("click", act);
    return element;
}

/** A value, or a value and its label. A `current` that is not among them is shown too. */
export type Option = string | [string, string];

export function select(
    attributes: Attributes,
    options: Option[],
    current: string,
    choose: (value: string) => void,
): HTMLSelectElement {
    const pairs = options.map((each) => (typeof each === "string" ? [each, each] : each));
    if (!pairs.some(([value]) => value === current)) {
        pairs.unshift([current, current]);
    }
    const element = h("select", attributes);
    element.append(...pairs.map(([value, label]) => new Option(label, value)));
    element.value = current;
    element.addEventListener("change", () => choose(element.value));
    return element;
}

export function labelled(label: string, control: Child): HTMLElement {
    return h("label", { class: "labelled" }, h("span", {}, label), control);
}

export function byId(id: string): HTMLElement {
    const element = document.getElementById(id);
    if (!element) {
        throw new Error(`the page has no element '${id}'`);
    }
    return element;
}

/** Replaces the children. The focus passes to the one with the same id, or else to `parent`. */
export function fill(parent: HTMLElement, ...children: Child[]): void {
    const focused = parent.contains(document.activeElement) ? document.activeElement : null;
    parent.replaceChildren(...nodesOf(children));
    if (focused) {
        document.getElementById(focused.id)?.focus({ preventScroll: true });
    }
    if (focused && !parent.contains(document.activeElement)) {
        parent.tabIndex = -1;
        parent.focus({ preventScroll: true });
    }
}

export function download(name: string, contents: Blob): void {
    const href = URL.createObjectURL(contents);
    h("a", { href, download: name.replace(/[^\p{L}\p{N}.-]+/gu, "-") }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadJson(name: string, value: unknown): void {
    const text = `${JSON.stringify(value, null, 2)}\n`;
    download(`${name}.json`, new Blob([text], { type: "application/json" }));
}

export function capitalised(text: string): string {
    return text.charAt(0).toUpperCase() + text.slice(1);
}
