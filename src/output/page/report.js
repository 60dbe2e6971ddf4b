// Draws the page's charts, with a tooltip and a button that saves each as SVG.

/* global specOf, vegaModules */

/** @type {Record<string, any>} */
const loaded = {};

/** @type {(name: string) => any} */
function load(name) {
  if (!(name in loaded)) {
    loaded[name] = {};
    // @ts-expect-error: the page defines it, in the script before this one.
    vegaModules[name]({}, loaded[name], load);
  }
  return loaded[name];
}

Object.assign(load("vega-dataflow").transforms,
  ...["vega-transforms", "vega-view-transforms", "vega-encode"].map(load));

const tip = Object.assign(document.createElement("div"), { id: "tip", hidden: true });
document.body.append(tip);

/** @type {(handler: unknown, event: MouseEvent, item: unknown, text?: string) => void} */
function showTip(_handler, event, _item, text) {
  tip.hidden = !text;
  tip.textContent = text ?? "";
  tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20)}px`;
  tip.style.top = `${event.clientY + 14}px`;
}

/** @type {(view: any, title: string) => Promise<void>} */
async function save(view, title) {
  const link = document.createElement("a");
  link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(await view.toSVG())}`;
  link.download = `${title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.svg`;
  link.click();
}

/** @type {(chart: Chart) => Promise<void>} */
async function draw(chart) {
  const [frame, container, caption, button] =
    ["figure", "div", "figcaption", "button"].map((tag) => document.createElement(tag));
  button.textContent = "Save as SVG";
  caption.append(chart.note, button);
  frame.append(container, caption);
  document.getElementById("plots")?.append(frame);

  const { View } = load("vega-view");
  const view = new View(load("vega-parser").parse(specOf(chart)),
    { renderer: "svg", container, hover: true, tooltip: showTip, logLevel: load("vega-util").Warn });
  button.onclick = () => save(view, chart.title);
  await view.runAsync();
}

/** @type {Chart[]} */
const charts = JSON.parse(document.getElementById("chart-data")?.textContent ?? "[]");
Promise.all(charts.map(draw)).then(() => document.body.classList.add("drawn"));
