/** The shapes of what bridge/ answers, and of the files that the library reads. */

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
    [key: string]: Json | undefined;
}

export type PanelFile = JsonObject & {
    name?: string;
    width?: number;
    height?: number;
    link?: string;
    channels?: number;
    bits?: number;
    mapping?: string;
    supply?: number;
    source?: string;
    note?: string;
};

export type Input = JsonObject & { source: string; mode?: string };

export type RigFile = JsonObject & {
    board: string;
    panel: PanelFile;
    supply: number;
    external_supply: number;
    custom_timing: boolean;
    inputs: Record<string, Input | "none">;
    settings: JsonObject;
};

export type Verdict = "ok" | "unchecked" | "faulty";

export interface Finding {
    code: string;
    severity: "note" | "warning" | "error" | "damage";
    plain: string;
    /** The rig keys that it leads to. */
    keys: string[];
    fix?: JsonObject;
    fix_settings?: JsonObject;
}

export interface Judgement {
    verdict: Verdict;
    sentence: string;
    reason?: string;
    findings: Finding[];
}

export interface Position {
    name: string;
    meaning?: string;
    rows: number;
    columns: number;
    shunts: [number, number][];
}

export interface Legend {
    mask: number;
    switches: string;
    purpose: string;
    meaning: string;
}

/** A DIP bank has legends, and a header positions. */
export interface Jumper {
    name: string;
    purpose: string;
    state: string;
    advised?: string;
    assumed?: string;
    legends?: Legend[];
    positions?: Position[];
}

export interface AdvisedCommand {
    bytes: string;
    meaning: string;
    assumed?: boolean;
}

export interface Bench {
    rig: RigFile;
    check: Judgement;
    advice: Judgement;
    commands: AdvisedCommand[];
    groups: { title: string; jumpers: Jumper[] }[];
    inputs: { selected: string; state: string; mode: string | null };
    osd: { visible: boolean; path: string[]; selected: string | null; value: string | null };
}

export interface Port {
    name: string;
    modes: string[];
}

export interface Board {
    name: string;
    title: string;
    baud: number;
    input_setting?: string;
    supplies: number[];
    ports: Port[];
    commands: { name: string; label: string; is_setting: boolean }[];
    patterns: { name: string; description: string }[];
}

export interface BoardChoice extends Judgement {
    board: string;
    title: string;
    summary: string;
    supply: number;
    commands: AdvisedCommand[];
    ports: Port[];
}

export interface Figure {
    path: string;
    heading: string;
    label: string;
    unit: string;
    where: string;
    has_limits: boolean;
    applies: boolean;
    choices: string[];
}

export interface Form {
    figures: Figure[];
    /** The draft as the library reads it. */
    panel: PanelFile;
    /** "PATH: CAUSE", or the cause alone. */
    fault?: string;
}

export interface Statement {
    text: string;
    place: string;
    quote: string;
    remark: string;
    /** A panel with this figure alone. */
    panel: PanelFile;
}

export interface Reading {
    panel: PanelFile;
    notes: string[];
    figures: Record<string, { disputed: boolean; statements: Statement[] }>;
}

export interface Traffic {
    time_ms: number;
    direction: "to_board" | "to_host" | "dropped" | "note" | "warning";
    bytes: string;
    meaning: string;
}

export interface Wire {
    key: string;
    panel_pin: number | null;
    name: string | null;
    meaning: string;
    /** These two are "J3.35" or "open". */
    board_pin: string;
    advised: string;
    remark: string | null;
    css?: string;
    striped: boolean;
}

export interface Connector {
    name: string;
    purpose: string;
    mate: string | null;
    pins: { pin: string; name: string }[];
}

export interface Cable {
    has_pinout: boolean;
    wires: Wire[];
    connectors: Connector[];
}

/** It leads to the next step, or to the causes. */
export interface WalkAnswer {
    answer: string;
    next?: number;
    causes?: string[];
}

export interface WalkStep {
    step: number;
    question: string;
    answers: WalkAnswer[];
}

export interface GalleryProgress {
    tried: number;
    count: number;
    /** Every mistake so far that shows, with its tile, counted from 1. */
    key: { tile: number; change: string; meaning: string }[];
    /** The last mistake's, if it looks like none before it. */
    tile?: { picture: string; backlit: boolean };
}

export interface Answers {
    rig: RigFile;
    advised: JsonObject;
    find_rig: string | null;
    bench: Bench;
    board: Board;
    boards: BoardChoice[];
    looks_anew: boolean;
    catalogue: PanelFile[];
    form: Form;
    reading: Reading;
    cable: Cable;
    cable_file: string;
    sheet: string;
    walk: WalkStep[];
    gallery: GalleryProgress;
}

/** In DvemuTap's order. */
export const TAPS = ["input", "board", "panel", "glass"] as const;
export type Tap = (typeof TAPS)[number];
