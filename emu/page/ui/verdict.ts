/** The verdict on the rig as it stands, and each finding with the way to its cure. */
import type { Finding, Judgement } from "../engine/answers";
import { button, byId, fill, h, type Child } from "./dom";
import { badge } from "./marks";
import { showPane } from "./tabs";
import type { Workbench } from "./workbench";

const OF_THE_PANEL = "panel.";

/** Leads to one of the panel's figures in the form. */
type FigureGuide = (path: string) => void;

function wayOut(bench: Workbench, finding: Finding, id: string, askFor: FigureGuide): Child {
    const { fix, fix_settings, keys } = finding;
    const figure = keys.find((key) => key.startsWith(OF_THE_PANEL));
    if (fix ?? fix_settings) {
        const apply = () => bench.act("amend", { jumpers: fix, settings: fix_settings });
        return button({ id, class: "strong" }, apply, "Fix it");
    }
    if (figure) {
        return button({ id }, () => askFor(figure.slice(OF_THE_PANEL.length)), "Fill in");
    }
    if (finding.code === "harness") {
        return button({ id }, () => showPane("cable"), "Cable");
    }
    if (keys.includes("board") || finding.plain === bench.view?.advice.reason) {
        return button({ id }, () => showPane("board"), "Boards");
    }
    return keys.length > 0 && button({ id }, () => showPane("jumpers"), "Change it");
}

function showVerdict(bench: Workbench, check: Judgement, askFor: FigureGuide): void {
    byId("judgement").className = check.verdict;
    fill(byId("verdict"), badge(check.verdict), h("p", {}, check.sentence));
    const findings = check.findings.map((finding, index) =>
        h(
            "li",
            { "data-code": finding.code },
            badge(finding.severity),
            h("p", {}, finding.plain),
            wayOut(bench, finding, `cure-${index}`, askFor),
        ),
    );
    const invitation = "Choose your own panel, or click a switch to see what a mistake looks like.";
    fill(byId("findings"), findings.length ? findings : h("li", { class: "hint" }, invitation));
}

export function setUpVerdict(bench: Workbench, askFor: FigureGuide): void {
    bench.watch(
        (view) => view.check,
        (check) => showVerdict(bench, check, askFor),
    );
}
