// Asks Shoal for the results of the controls' settings, and shows them.

/* global addControls, byId, drawCharts, make, pageData, saveFile, settings, settingsInWords, showMessage, withPinned */

/** @typedef {{answer: string, detail: string, charts: Chart[]}} Results */

// While a slider is dragged, a run has this long to finish before a newer one cancels it.
const patienceMs = 150;
const progressEveryMs = 250;

/** @type {Results | undefined} */
let results;
/** @type {Chart[]} */
let pinnedCharts = [];
let newestRequest = 0;
let isRunning = false;
/** @type {number | undefined} */
let waiting;

const heading = document.getElementsByTagName("h1")[0];

// The file's own title may name a rule that has been changed, so the changes are put after it.
const titleNow = () => settings.get("title") ?? document.title + (settings.size > 0 ? ` (changed: ${settingsInWords()})` : "");

/** @type {(path: string) => Promise<Response>} */
function post(path) {
  const title = settings.size > 0 ? [["title", JSON.stringify(titleNow())]] : [];
  return fetch(path + location.search, { method: "POST", body: JSON.stringify([...title, ...settings]) });
}

// Shoal has escaped the users' text in this HTML, as it does for a report.
async function showResults() {
  if (!results) return;
  byId("findings").innerHTML = results.answer;
  byId("detail").innerHTML = results.detail;
  await drawCharts(results.charts.map((chart) => withPinned(chart, pinnedCharts)));
}

async function followProgress() {
  const share = isRunning && await fetch(`/progress${location.search}`).then((reply) => reply.json(), () => 0);
  byId("running").hidden = !isRunning;
  if (isRunning) byId("results").classList.add("stale");
  // An experiment that is all one job has no share to tell.
  if (share > 0) byId("progress").setAttribute("value", share);
  else byId("progress").removeAttribute("value");
  setTimeout(followProgress, progressEveryMs);
}

/** @type {(changedPath: string) => Promise<void>} */
async function run(changedPath) {
  clearTimeout(waiting);
  waiting = undefined;
  const request = ++newestRequest;
  isRunning = true;
  const reply = await post("/run").then((each) => each.json())
    .catch(() => ({ message: "Shoal does not answer. Is `shoal explore` still running?" }));
  if (request !== newestRequest) return;
  isRunning = false;
  byId("running").hidden = true;
  const isUnchanged = JSON.stringify([reply.answer, reply.charts]) === JSON.stringify([results?.answer, results?.charts]);
  const hadNoEffect = isUnchanged && settings.has(changedPath);
  // Results that are not of the controls' values are dimmed.
  byId("results").classList.toggle("stale", "message" in reply);
  if ("message" in reply) return showMessage(reply.path, reply.message);
  showMessage(changedPath, hadNoEffect ? "This changed no result. A regulation or the experiment may set it too." : "");
  results = reply;
  heading.textContent = titleNow();
  await showResults();
}

/** @type {(changedPath: string) => void} */
function runSoon(changedPath) {
  if (!isRunning) run(changedPath);
  else waiting = waiting ?? setTimeout(() => run(changedPath), patienceMs);
}

/** @type {(kind: string, ending: string) => Promise<void>} */
async function save(kind, ending) {
  const reply = await post(`/${kind}`);
  if (!reply.ok) return showMessage("", `Nothing was saved. ${(await reply.json()).message}`);
  saveFile(`${pageData.name}-explored.${ending}`, URL.createObjectURL(await reply.blob()));
}

function togglePin() {
  const pins = byId("pinned").hidden;
  if (pins && (!results || isRunning || byId("results").classList.contains("stale"))) return;
  pinnedCharts = pins && results ? results.charts : [];
  byId("pinned").hidden = !pins;
  byId("pinned").replaceChildren(make("p", {}, make("b", {}, `Pinned: ${settingsInWords()}.`)),
    ...[...byId("findings").children].map((finding) => finding.cloneNode(true)));
  byId("pin").textContent = pins ? "Unpin" : "Pin to compare";
  showResults();
}

function start() {
  addControls(runSoon);
  run("");
}

byId("panel").onsubmit = (event) => event.preventDefault();
byId("pin").onclick = togglePin;
byId("reset").onclick = start;
byId("stop").onclick = () => post("/stop");
byId("save-scenario").onclick = () => save("scenario", "yaml");
byId("save-report").onclick = () => save("report", "html");
start();
followProgress();
