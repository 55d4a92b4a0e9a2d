// Puts the page into one file. Usage: node assemble.cjs FOLDER-OF-LIBDVEMU OUT.html
const crypto = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const zlib = require("node:zlib");
const esbuild = require("esbuild");

const [built, output] = process.argv.slice(2);

function bundle(entry, options = {}) {
    return esbuild.buildSync({
        entryPoints: [path.join(__dirname, entry)],
        bundle: true,
        minify: true,
        write: false,
        target: ["chrome111", "firefox115", "safari16.4"],
        ...options,
    }).outputFiles[0].text;
}

const worker = bundle("engine/worker.ts", {
    alias: { libdvemu: path.resolve(built, "libdvemu.js") },
});
const wasm = zlib.deflateSync(fs.readFileSync(path.join(built, "libdvemu.wasm")), { level: 9 });
const script = bundle("ui/main.ts", {
    define: { WORKER_SCRIPT: JSON.stringify(worker), PACKED_WASM: `"${wasm.toString("base64")}"` },
});
const cjson = fs.readFileSync("build/cjson/cJSON.h", "utf8");
const licences = [
    fs.readFileSync("LICENSE", "utf8"),
    fs.readFileSync("assets/packaging/unifont-notice.txt", "utf8"),
    `cJSON\n${cjson.slice("/*".length, cjson.indexOf("*/"))}`,
];
const parts = {
    STYLE: bundle("style/page.css"),
    SCRIPT: script,
    SCRIPT_HASH: crypto.createHash("sha256").update(script).digest("base64"),
    LICENCES: licences.join("\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
};
const page = fs.readFileSync(path.join(__dirname, "page.html"), "utf8");
fs.writeFileSync(
    output,
    page.replace(/@([A-Z_]+)@/g, (_, name) => parts[name]),
);
console.log(`wrote ${output}, ${fs.statSync(output).size} bytes`);
