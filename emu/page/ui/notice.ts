/** The note over the picture that tells what happened. It stays until the user's next change. */
import { messageOf } from "../engine/messages";
import { button, byId, fill, h } from "./dom";
import { mark } from "./marks";

export function dismissNotice(): void {
    fill(byId("notice"));
}

export function notify(text: string, kind: "ok" | "warning" | "error" = "ok"): void {
    const close = button({ class: "quiet" }, dismissNotice, "Dismiss");
    fill(
        byId("notice"),
        h("div", { class: `notice ${kind}` }, mark(kind), h("p", {}, text), close),
    );
}

export function notifyFailure(failure: unknown): void {
    notify(messageOf(failure), "error");
}
