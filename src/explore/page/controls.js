// The controls, and the settings that they have made.

/* global byId, make, pageData */
/* exported addControls, showMessage, settingsInWords */

/**
 * @typedef {{path: string, label: string, help: string, value: string, unit: string, options: string[],
 *            from: number, to: number, step: number, featured: boolean}} Control
 */

/** @type {Control[]} */
const controls = pageData.controls;

// By path, as `--set` takes them. The one that was changed last is last.
/** @type {Map<string, string>} */
const settings = new Map();

/** @type {Map<string, HTMLElement>} */
const controlElements = new Map();

const mostFound = 12;

// A number that is typed without a unit is in the one beside its box. An empty box removes the key.
/** @type {(control: Control, typed: string) => string} */
function settingOf(control, typed) {
  if (typed === "") return "null";
  return /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(typed) ? `${typed} ${control.unit}`.trim() : typed;
}

/** @type {(control: Control, onChange: (path: string) => void) => HTMLElement} */
function controlElement(control, onChange) {
  const { path, value, options } = control;
  const box = options.length > 0
    ? make("select", {}, ...[...new Set([value, ...options])].map((text) => make("option", {}, text)))
    : make("input", { type: "text", placeholder: "none", autocomplete: "off" });
  Object.assign(box, { id: `key:${path}`, value });
  const slider = make("input", { type: "range", ariaLabel: control.label, min: control.from, max: control.to, step: control.step });
  // No limit is the far end of its slider.
  slider.value = value || String(/\.(to|bag_limit)$/.test(path) ? control.to : control.from);
  const element = make("div", { className: "control" },
    make("label", { htmlFor: box.id, title: `${path}: ${control.help}` }, control.label),
    make("div", { className: "inputs" }, ...(control.step > 0 ? [slider] : []), box, control.unit),
    make("small", {}, control.featured ? "" : `${path}. ${control.help}`),
    make("p", { className: "message", ariaLive: "assertive" }));
  const change = () => {
    const typed = box.value.trim();
    settings.delete(path);
    if (typed !== value) settings.set(path, settingOf(control, typed));
    element.classList.toggle("changed", typed !== value);
    onChange(path);
  };
  slider.oninput = () => {
    box.value = slider.value;
    change();
  };
  box.onchange = () => {
    if (box.value !== "" && Number.isFinite(Number(box.value))) slider.value = box.value;
    change();
  };
  return element;
}

// Starts afresh, with the scenario's own values.
/** @type {(onChange: (path: string) => void) => void} */
function addControls(onChange) {
  settings.clear();
  controlElements.clear();
  /** @type {(control: Control) => HTMLElement} */
  const elementOf = (control) => {
    const element = controlElements.get(control.path) ?? controlElement(control, onChange);
    controlElements.set(control.path, element);
    return element;
  };
  byId("featured").replaceChildren(...controls.filter((control) => control.featured).map(elementOf));

  const search = /** @type {HTMLInputElement} */ (byId("search"));
  const showFound = () => {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    /** @type {(text: string) => boolean} */
    const matches = (text) => words.length > 0 && words.every((word) => text.toLowerCase().includes(word));
    const others = controls.filter((control) => !control.featured);
    const byName = others.filter(({ path, label }) => matches(`${path} ${label}`));
    // Keys that the scenario has come first, and a key that has been changed stays in view.
    const found = new Set([...byName.filter((control) => control.value), ...byName, ...others.filter(({ help }) => matches(help))]);
    const shown = new Set([...[...found].slice(0, mostFound), ...others.filter(({ path }) => settings.has(path))]);
    const note = found.size > mostFound ? `${found.size - mostFound} more keys match.` : "No key matches.";
    byId("found").replaceChildren(...[...shown].map(elementOf),
      make("small", {}, words.length > 0 && (found.size === 0 || found.size > mostFound) ? note : ""));
  };
  search.oninput = showFound;
  showFound();
}

// Beside the control of that path; or above the results, if it has none. It replaces any other.
/** @type {(path: string, message: string) => void} */
function showMessage(path, message) {
  for (const old of document.querySelectorAll(".message, #status")) old.textContent = "";
  (controlElements.get(path)?.querySelector(".message") ?? byId("status")).textContent = message;
}

/** @type {() => string} */
function settingsInWords() {
  const said = controls.filter(({ path }) => settings.has(path))
    .map(({ path, label }) => `${label} ${settings.get(path) === "null" ? "none" : settings.get(path)}`);
  return said.join("; ") || "the scenario's own values";
}
