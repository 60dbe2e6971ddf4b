// Appended to a report by .ci/report. It uses the page as a reader would, and leaves its verdict in an
// attribute of the body.

/** @type {(milliseconds: number) => Promise<void>} */
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** @type {(plot: HTMLElement) => Promise<string>} */
async function faultOf(plot) {
  const marks = [...plot.querySelectorAll("g.role-mark > *")];
  if (marks.length === 0) return "no marks";
  if (/NaN|undefined/.test(plot.innerHTML)) return "a value that is not a number";

  const shown = marks.slice(0, 3000).some((mark) => {
    mark.dispatchEvent(new MouseEvent("mousemove", { bubbles: true }));
    const tooltip = document.getElementById("tip");
    const hasValue = tooltip?.hidden === false && /\d/.test(tooltip.textContent ?? "");
    mark.dispatchEvent(new MouseEvent("mouseout", { bubbles: true }));
    return hasValue;
  });
  if (!shown) return "no values on hovering";

  let saved = "";
  HTMLAnchorElement.prototype.click = function () {
    saved = decodeURIComponent(this.href.slice(this.href.indexOf(",") + 1));
  };
  plot.querySelector("button")?.click();
  await pause(20);
  const picture = new DOMParser().parseFromString(saved, "image/svg+xml");
  return picture.querySelector("svg g.role-mark") && !picture.querySelector("parsererror") ? "" : "no SVG";
}

async function probe() {
  while (!document.body.classList.contains("drawn")) await pause(20);
  const plots = [...document.querySelectorAll("figure")];
  const faults = performance.getEntriesByType("resource").map((entry) => `it fetched ${entry.name}`);
  for (const [index, plot] of plots.entries()) {
    const fault = await faultOf(plot);
    if (fault) faults.push(`plot ${index + 1} has ${fault}`);
  }
  document.body.dataset.verdict = faults.join("; ") || `ok (${plots.length} plots)`;
}

probe();
