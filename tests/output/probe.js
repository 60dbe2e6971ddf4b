// Appended to a report by .ci/report. It uses the page as a reader would, and leaves its verdict in an
// attribute of the body.

/* global byId */

/** @type {(milliseconds: number) => Promise<void>} */
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/**
 * A real mouse sends both kinds of event, and releases of Vega differ in which they listen for.
 * @type {(mark: Element, action: "move" | "out") => void}
 */
function send(mark, action) {
  mark.dispatchEvent(new PointerEvent(`pointer${action}`, { bubbles: true }));
  mark.dispatchEvent(new MouseEvent(`mouse${action}`, { bubbles: true }));
}

/** @type {(plot: HTMLElement) => Promise<string>} */
async function faultOf(plot) {
  const marks = [...plot.querySelectorAll("g.role-mark > *")];
  if (marks.length === 0) return "no marks";
  if (/NaN|undefined/.test(plot.innerHTML)) return "a value that is not a number";

  const shown = marks.slice(0, 3000).some((mark) => {
    send(mark, "move");
    const tooltip = document.getElementById("tip");
    const hasValue = tooltip?.hidden === false && /\d/.test(tooltip.textContent ?? "");
    send(mark, "out");
    return hasValue;
  });
  if (!shown) return "no values on hovering";

  /** @type {string[]} */
  const saved = [];
  HTMLAnchorElement.prototype.click = function () {
    saved.push(decodeURIComponent(this.href.slice(this.href.indexOf(",") + 1)));
  };
  for (const button of plot.querySelectorAll("button")) {
    button.click();
    await pause(20);
  }
  const [svg, png, csv] = saved;
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml");
  if (!picture.querySelector("svg g.role-mark") || picture.querySelector("parsererror")) return "no SVG";
  if (!atob(png).startsWith("\x89PNG")) return "no PNG";
  if (!/^".*\n.*\d/.test(csv)) return "no data";

  const picker = plot.querySelector("select, input");
  if (!picker) return "";
  const outlines = () => [...plot.querySelectorAll("g.role-mark > *")].map((mark) => mark.outerHTML).join();
  const before = outlines();
  if (picker instanceof HTMLSelectElement) picker.selectedIndex = 0;
  picker.dispatchEvent(new Event("change"));
  await pause(20);
  return outlines() === before ? "a choice that changes nothing" : "";
}

async function probe() {
  while (!document.body.classList.contains("drawn")) await pause(20);
  const plots = [...document.querySelectorAll("figure")];
  const faults = performance.getEntriesByType("resource").map((entry) => `it fetched ${entry.name}`);
  if (document.documentElement.scrollWidth > innerWidth) faults.push("it is wider than the window");
  if (byId("lead").getBoundingClientRect().top > 400) faults.push("no plot on the first screen");
  for (const [index, plot] of plots.entries()) {
    const fault = await faultOf(plot);
    if (fault) faults.push(`plot ${index + 1} has ${fault}`);
  }
  document.body.dataset.verdict = faults.join("; ") || `ok (${plots.length} plots)`;
}

probe();
