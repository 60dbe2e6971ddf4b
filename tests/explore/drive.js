// Uses the live page as a reader would, by keyboard. .ci/explore runs it in a scratch folder, with
// the checkout and perhaps the name of a screenshot to take.

/* eslint-env node */

const assert = require("assert");
const { execFileSync, spawn } = require("child_process");
const { once } = require("events");
const fs = require("fs");
const { openBrowser, pause } = require("./browser");

const [root, screenshot] = process.argv.slice(2);
const scenario = `${root}/config/bass-per-recruit.yaml`;
const minimum = "species.bass.fishery.keep.0.from";

const byId = (id) => `document.getElementById(${JSON.stringify(id)})`;
const shows = (element, text) => `${element}.textContent.includes(${JSON.stringify(text)})`;
const controlOf = (path) => `${byId(`key:${path}`)}.closest(".control")`;

// The first sentence that `shoal run` prints under its title.
const answerOf = (file, ...settings) =>
  execFileSync("shoal", ["run", file, "--out", "results", ...settings.flatMap((each) => ["--set", each])],
    { encoding: "utf8" }).split("\n")[2];

async function drive(browser, address) {
  const type = async (id, text) => {
    await browser.evaluate(`${byId(id)}.focus(), ${byId(id)}.select()`);
    await browser.send("Input.insertText", { text });
    await browser.press("Tab", 9);
  };
  const set = async (path, text) => {
    await type("search", path);
    await type(`key:${path}`, text);
  };
  const push = async (id) => {
    await browser.evaluate(`${byId(id)}.focus()`);
    await browser.press("Enter", 13, "\r");
  };
  const untilAnswer = (...settings) => browser.until(shows(byId("findings"), answerOf(scenario, ...settings)));
  const firstCurve = `document.querySelector("#lead g.mark-line:last-of-type path")?.getAttribute("d")`;

  await browser.resize(1300, 720);
  await browser.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: process.cwd() });
  await browser.send("Page.navigate", { url: address });
  await untilAnswer();
  await browser.until(firstCurve);

  console.log("A slider moves the answer and the plot, and a pin keeps the old ones");
  const curve = await browser.evaluate(firstCurve);
  await browser.evaluate(`${controlOf(minimum)}.querySelector("[type=range]").focus()`);
  await browser.press("ArrowRight", 39);
  await untilAnswer(`${minimum}=15 in`);
  await browser.until(`${firstCurve} !== ${JSON.stringify(curve)}`);
  await push("pin");
  await type(`key:${minimum}`, "18");
  await untilAnswer(`${minimum}=18 in`);
  await browser.until(shows(byId("pinned"), answerOf(scenario, `${minimum}=15 in`)));
  await browser.until(`document.querySelectorAll("#lead g.mark-line path").length === 2`);
  if (screenshot) {
    await pause(1000);
    fs.writeFileSync(screenshot, (await browser.send("Page.captureScreenshot")).data, "base64");
  }

  console.log("Any key is found by search, and the result is saved");
  await set("species.bass.fishery.hooking_mortality", "25");
  const settings = [`${minimum}=18 in`, "species.bass.fishery.hooking_mortality=25%"];
  await untilAnswer(...settings);
  for (const [kind, ending] of [["scenario", "yaml"], ["report", "html"]]) {
    await push(`save-${kind}`);
    for (let tries = 0; tries < 600 && !fs.existsSync(`bass-per-recruit-explored.${ending}`); ++tries) await pause(50);
  }
  assert.match(fs.readFileSync("bass-per-recruit-explored.yaml", "utf8"), /^title: .*changed: Minimum length 18 in/m);
  assert.equal(answerOf("bass-per-recruit-explored.yaml"), answerOf(scenario, ...settings));
  assert(fs.readFileSync("bass-per-recruit-explored.html", "utf8").includes(answerOf(scenario, ...settings)));

  console.log("A bad value gets its message beside its control, and the old results are dimmed");
  await type("key:species.bass.mortality.rate", "-1");
  await browser.until(shows(controlOf("species.bass.mortality.rate"), "species.bass.mortality.rate"));
  await browser.until(`${byId("results")}.classList.contains("stale")`);
  await push("reset");
  await untilAnswer();

  console.log("Users' text stays text");
  const markup = "<img src=x onerror=console.error(1)>";
  await type("key:species.bass.mortality.rate", markup);
  await browser.until(shows(controlOf("species.bass.mortality.rate"), markup));
  await push("reset");
  await set("experiment", `{type: compare, of: per_recruit, regulations: {"${markup}": {}}}`);
  await browser.until(`${shows(byId("findings"), markup)} && ${shows(byId("detail"), markup)}`);
  assert.equal(await browser.evaluate("document.images.length"), 0);

  console.log("A slow experiment shows its progress, and stops");
  await set("species.bass.recruitment.variation.sd", "0.3");
  await set("experiment", "{type: simulate, replicates: 50000}");
  await browser.until(`!${byId("running")}.hidden && ${byId("progress")}.value > 0`);
  await push("stop");
  await browser.until(shows(byId("status"), "Stopped"));

  console.log("The page and a report fit a phone");
  await browser.resize(390, 800);
  for (const url of [address, `file://${process.cwd()}/results/report.html`]) {
    await browser.send("Page.navigate", { url });
    await browser.until(`location.href === ${JSON.stringify(url)} && document.querySelector("#plots svg")`);
    assert.equal(await browser.evaluate("document.documentElement.scrollWidth"), 390);
  }
  assert.deepEqual(browser.errors, []);
}

async function main() {
  const server = spawn("shoal", ["explore", scenario, "--no-browser"]);
  const [printed] = await once(server.stdout, "data");
  const browser = await openBrowser(`${process.cwd()}/profile`);
  try {
    await drive(browser, printed.toString().split("\n")[0]);
  } finally {
    server.kill();
    await browser.close();
  }
}

main();
