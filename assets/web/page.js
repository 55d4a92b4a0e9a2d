// The board's browser page. Controls are found in /api/state by what they do, so the page needs no
// command's name or range. Text from the board or the user is only ever set as text.
"use strict";

const POLL_MS = 400;

let state = null;
let changesMade = 0; // A poll that began before a change may be older than that change's answer.
let offline = false;
const updaters = [];

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function say(message) {
  Object.assign(document.getElementById("message"), { textContent: message, hidden: !message });
}

async function request(path, change) {
  const response = await fetch(path, change && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(change),
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

async function post(path, change) {
  changesMade++;
  try {
    const answer = await request(path, change);
    changesMade++;
    say("");
    show(answer);
  } catch (error) {
    say(error.message);
  }
}

const send = (command) => post("api/command", { command });

function row(label, field, ...more) {
  return element("div", { className: "row" },
    element("label", { htmlFor: field.id }, label), field, ...more);
}

// Leaves a field alone while the user is at work in it.
function follow(field, update) {
  field.addEventListener("input", () => { field.dataset.editing = "yes"; });
  for (const end of ["change", "blur"])
    field.addEventListener(end, () => delete field.dataset.editing);
  updaters.push(() => field.dataset.editing || update());
}

// The choices follow the add-ons that are fitted.
function offer(select, choices) {
  if (String([...select.options].map((option) => option.value)) === String(Object.keys(choices)))
    return;
  select.replaceChildren(...Object.entries(choices).map(
    ([value, text]) => element("option", { value }, text)));
}

function setting(label, name) {
  const find = () => state.controls.find((c) => c.role === name || c.setting === name);
  if (!find()) return "";
  const { choices, command } = find();
  const field = choices
    ? element("select", { id: name })
    : element("input", { id: name, type: "range" });
  const number = element("output");
  field.oninput = () => { number.value = field.value; };
  field.onchange = () => send(`${command}=${field.value}`);
  follow(field, () => {
    const { min, max, step, value, applies } = find();
    if (choices) offer(field, find().choices);
    else Object.assign(field, { min, max, step });
    if (field.value !== String(value)) field.value = value;
    number.value = value;
    field.classList.toggle("idle", !applies);
  });
  return row(label, field, choices ? "" : number);
}

function button(label, action, key, question) {
  const control = state.controls.find((c) => c.action === action && c.key === key);
  const onclick = () => (!question || confirm(question)) && send(control.command);
  return control ? element("button", { id: key ? `key-${key}` : action, onclick }, label) : "";
}

const buttons = (...children) => element("div", { className: "buttons" }, ...children);

function reading(label, id, read, classOf = () => "") {
  const field = element("output", { id });
  updaters.push(() => Object.assign(field, { value: read(), className: classOf() }));
  return row(label, field);
}

function moduleSetting(label, key) {
  const kind = { boolean: "checkbox", number: "number", string: "text" }[typeof state.module[key]];
  const property = kind === "checkbox" ? "checked" : "value";
  const field = element("input", { id: key, type: kind, step: "any" });
  field.onchange = () => post("api/module", { [key]: field[property] });
  follow(field, () => {
    if (String(field[property]) !== String(state.module[key])) field[property] = state.module[key];
  });
  return row(label, field);
}

function monitor(label, key) {
  const status = () => state.monitors[key].status;
  const words = () => {
    const { value, unit } = state.monitors[key];
    return status() === "off" ? "Off" : `${value} ${unit}, ${status() === "ok" ? "OK" : "ALARM"}`;
  };
  return reading(label, `monitor-${key}`, words, status);
}

function osdSwitch() {
  const find = (test) => state.controls.find(test)?.command;
  const on = () => state.osd || send(find((c) => c.key === "menu"));
  const off = () => send(find((c) => c.action === "osd_off"));
  return buttons(element("button", { id: "osd-on", onclick: on }, "Turn OSD on"),
    element("button", { id: "osd-off", onclick: off }, "Turn OSD off"));
}

function section(title, ...children) {
  return element("section", {}, element("h2", {}, title), ...children);
}

function build() {
  const measured = (read) => () => (state.windows[0]?.source ? read(state.windows[0]) : "No signal");
  const sources = () => state.windows.map((window) => window.source ?? "Invalid").join(" / ");
  document.querySelector("aside").append(
    section("Key Control", buttons(
      button("Menu", "key", "menu"), button("Down", "key", "down"), button("Up", "key", "up"),
      button("Left (−)", "key", "minus"), button("Right (+)", "key", "plus"))),
    section("Display Information",
      reading("Input status", "input-status", sources),
      reading("Horizontal resolution", "width", measured((input) => input.width)),
      reading("Vertical resolution", "height", measured((input) => input.height)),
      reading("Horizontal frequency", "line-rate",
        measured((input) => `${(input.line_hz / 1000).toFixed(1)} kHz`)),
      reading("Vertical frequency", "refresh-rate",
        measured((input) => `${input.refresh_hz.toFixed(1)} Hz`)),
      reading("BIOS version", "bios", () => state.firmware)),
    section("Monitor Status",
      monitor("Fan 1", "fan1"), monitor("Fan 2", "fan2"),
      monitor("Internal temperature", "internal"), monitor("External temperature", "external"),
      monitor("Power source 1", "power1"), monitor("Power source 2", "power2"),
      monitor("Light", "light")));

  document.querySelector("main").append(
    section("Picture Setting",
      setting("Brightness", "brightness"), setting("Contrast", "contrast"),
      setting("Saturation", "saturation"), setting("Sharpness", "sharpness"),
      setting("Hue", "hue")),
    section("Backlight Control",
      setting("Soft power", "power"), setting("Backlight status", "backlight_on"),
      setting("Backlight level", "backlight"), setting("PWM frequency (Hz)", "pwm_frequency")),
    section("Display Mode",
      setting("Layout", "layout"), setting("P1 input source", "input"),
      setting("P2 input source", "input2"), setting("P3 input source", "input3"),
      setting("P4 input source", "input4")),
    section("Audio Setting",
      setting("Mute", "mute"), setting("Volume", "volume"), setting("Source", "audio_source")),
    section("Colour Setting",
      setting("Colour temperature", "colour_temperature"), setting("User red level", "red_gain"),
      setting("User green level", "green_gain"), setting("User blue level", "blue_gain"),
      setting("Colour effect", "colour_effect"), setting("Gamma", "gamma")),
    section("Advanced Setting",
      setting("Aspect ratio", "aspect"), setting("Display orientation", "orientation")),
    section("PIP Setting",
      setting("Size", "pip_size"), setting("Horizontal position", "pip_h"),
      setting("Vertical position", "pip_v"), buttons(button("Swap", "swap"))),
    section("OSD Setting",
      reading("OSD status", "osd-status", () => (state.osd ? "On" : "Off")),
      setting("Horizontal position", "osd_h"), setting("Vertical position", "osd_v"),
      setting("Menu timeout", "osd_timeout"), osdSwitch()),
    section("Sensor Setting",
      moduleSetting("Fan 1", "fan1"), moduleSetting("Fan 1 minimum (rpm)", "fan1_limit"),
      moduleSetting("Fan 2", "fan2"), moduleSetting("Fan 2 minimum (rpm)", "fan2_limit"),
      moduleSetting("Light sensor", "light"), moduleSetting("Light minimum (mV)", "light_limit"),
      moduleSetting("Power source 1", "power1"), moduleSetting("PS1 value (V)", "power1_limit"),
      moduleSetting("Power source 2", "power2"), moduleSetting("PS2 value (V)", "power2_limit"),
      moduleSetting("Internal temperature", "internal"),
      moduleSetting("Internal warning (°C)", "internal_limit"),
      moduleSetting("External temperature", "external"),
      moduleSetting("External warning (°C)", "external_limit")),
    section("Network",
      reading("Firmware version", "module-firmware", () => "dvemu"),
      reading("MAC address", "mac", () => "02:00:00:00:00:01"),
      moduleSetting("Host name", "host_name"), moduleSetting("DHCP", "dhcp"),
      moduleSetting("IP address", "ip_address"), moduleSetting("Subnet mask", "subnet_mask"),
      moduleSetting("Default gateway", "gateway"), moduleSetting("Primary DNS", "dns")),
    section("Load Default", buttons(
      button("Reset parameters", "reset", undefined, "Reset the settings?"),
      button("Reset all parameters", "reset_all", undefined, "Reset every setting?"))));
}

function show(newState) {
  state = newState;
  if (updaters.length === 0) build();
  for (const update of updaters) update();
  document.title = `${state.board} at ${state.module.host_name}`;
  document.getElementById("title").textContent = document.title;
  const picture = document.getElementById("picture");
  const address = `panel.png?${state.picture}`;
  if (picture.complete && picture.getAttribute("src") !== address) picture.src = address;
}

async function poll() {
  const before = changesMade;
  try {
    const answer = await request("api/state");
    if (before === changesMade) show(answer);
    if (offline) say("");
    offline = false;
  } catch (error) {
    say(error instanceof TypeError ? "dvemu does not answer." : error.message);
    offline = true;
  }
  document.body.classList.toggle("offline", offline);
  setTimeout(poll, POLL_MS);
}

poll();
