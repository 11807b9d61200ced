// Measures the page, for scripts/benchmarks/measure.py. It prints a line of `measure: result` for each row of the table,
// and indents other lines.

import { statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

import { chromium } from "@playwright/test";

import { launchOptions, PAGE, Planner, qap } from "../tests/planner.js";

const ROUNDS = 5;
const browser = await chromium.launch(launchOptions);

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** On the disk, since handing the page a file from memory would itself hold the page up. */
function csv(name, text) {
  const path = resolve(PAGE, "..", name);
  writeFileSync(path, text);
  return path;
}

function report(name, values) {
  const sorted = values.toSorted((a, b) => a - b).map((value) => Number(value.toPrecision(3)));
  console.log(`${name}: median ${sorted[sorted.length >> 1]}, from ${sorted[0]} to ${sorted.at(-1)}`);
}

async function inNewPage(work) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 900 } });
  page.setDefaultTimeout(200_000);
  await page.addInitScript(() => {
    // The longest time for which a timer could not run.
    let last = performance.now();
    window.frozen = 0;
    setInterval(
      () => ([window.frozen, last] = [Math.max(window.frozen, performance.now() - last), performance.now()]),
      4,
    );
    // The time from an event, or from the page's start, until a frame is drawn in which a condition holds.
    window.timeUntil = (holds, event) =>
      new Promise((resolve) => {
        const watch = (since) =>
          requestAnimationFrame(() =>
            holds() ? setTimeout(() => resolve(performance.now() - since)) : watch(since),
          );
        if (event)
          addEventListener(event, ({ timeStamp }) => watch(timeStamp), { once: true, capture: true });
        else watch(0);
      });
    window.ready = window.timeUntil(() => document.querySelector(".tile b"));
  });
  const planner = new Planner(page);
  await planner.open();
  const result = await work(planner, page);
  await page.close();
  return result;
}

async function ready() {
  const times = [];
  for (let round = 0; round < ROUNDS; round++)
    times.push(await inNewPage((_, page) => page.evaluate(() => window.ready)));
  report("Ready, with the first example drawn, ms", times);
}

/** The page's time includes starting its worker and reading the problem. */
async function tabuRate(planner, page) {
  const [iterations, ratios] = [2_000_000, []];
  process.env.QAP_SIMD = "avx2";
  await planner.press("Use your own data");
  await planner.set("QAPLIB instance", "tai100a");
  await planner.searchWith({ Cores: "1", Method: "tabu", Iterations: String(iterations) });
  for (let round = 0; round < ROUNDS; round++) {
    const native = JSON.parse(
      qap(`solve tai100a --algorithm tabu --threads 1 --iterations ${iterations} --format json`.split(" "))
        .stdout,
    );
    await planner.start();
    const [, seconds] = (await page.locator(".ending p").textContent()).match(/took ([\d.]+) s/);
    ratios.push(native.seconds / seconds);
    await planner.press("Undo search");
    console.log(`  ${native.simd}: ${native.seconds} s; the page: ${seconds} s`);
  }
  report("One worker's tabu rate on tai100a, over the command's", ratios);
}

/** Every pair has a flow, in decimals, which is the slowest to cost. */
async function dragAndStop(planner, page) {
  const flows = upTo(500).map((row) =>
    upTo(500).map((column) =>
      (row === column ? 0 : ((row * 7919 + column * column * 31) % 997) / 10 + 0.1).toFixed(1),
    ),
  );
  await planner.add(
    csv("flow.csv", flows.join("\n")),
    csv(
      "bays.csv",
      ["bay,x,y", ...upTo(500).map((at) => `B${at},${at % 25},${Math.floor(at / 25)}`)].join("\n"),
    ),
  );
  await planner.reading.waitFor();
  await planner.searchWith({ "Time limit": "1000" });
  await planner.picture.scrollIntoViewIfNeeded();
  const [box, times] = [await planner.picture.boundingBox(), { move: [], drop: [], stop: [] }];
  const timed = async (kind, selector, event, act) => {
    await page.evaluate(
      ([selector, event]) => {
        const text = () => document.querySelector(selector)?.textContent;
        const before = text();
        window.taken = window.timeUntil(() => text() && text() !== before, event);
      },
      [selector, event],
    );
    await act();
    times[kind].push(await page.evaluate(() => window.taken));
  };
  for (let round = 0; round < ROUNDS; round++) {
    const [x, y] = [box.x + box.width / 2 - 140, box.y + 60 + 80 * round];
    await page.mouse.move(x, y);
    await page.mouse.down();
    for (let step = 1; step < 6; step++)
      await timed("move", ".prospect strong", "pointermove", () => page.mouse.move(x + 55 * step, y));
    await timed("drop", ".cost", "pointerup", () => page.mouse.up());
  }
  for (let round = 0; round < ROUNDS; round++) {
    await planner.start();
    await page.waitForTimeout(3_000);
    await timed("stop", ".ending p", "click", () => planner.press("Stop and keep the best"));
  }
  report("500 facilities, the change in cost during a drag, ms", times.move);
  report("500 facilities, the new layout after a drop, ms", times.drop);
  report("500 facilities, the last layout after Stop, ms", times.stop);
}

/** Each facility has flows to three near it in a hidden grid. */
async function large(planner, page) {
  const name = (at) => `Task ${(at * 7919) % 20_000}`;
  const flows = upTo(20_000).flatMap((at) =>
    [1, 160, 161 + (at % 3)]
      .filter((step) => at + step < 20_000 && (at % 160) + (step % 160) < 160)
      .map((step) => `${name(at)},${name(at + step)},${1 + (at % 5)}`),
  );
  const sites = upTo(20_164).map((at) => `Site ${at},${at % 142},${Math.floor(at / 142)}`);
  const stage = async (title, work) => {
    await page.evaluate(() => (window.frozen = 0));
    const began = performance.now();
    await work();
    await page.waitForTimeout(300);
    console.log(
      `20,000 facilities, ${title}: ${((performance.now() - began) / 1000).toFixed(1)} s, longest freeze ${Math.round(await page.evaluate(() => window.frozen))} ms`,
    );
  };
  // Plain selectors, since a search by role would itself hold the page up.
  const click = (text) => page.locator(`button:text-is("${text}")`).first().click();
  await planner.cost.waitFor();
  await stage("read", async () => {
    await planner.add(
      csv("flow.csv", ["from,to,amount", ...flows.sort()].join("\n")),
      csv("sites.csv", ["site,x,y", ...sites].join("\n")),
    );
    await page.locator("text=Read 20000 facilities").waitFor();
  });
  await stage("draw", () => click("Go to the layout").then(() => page.locator("canvas").waitFor()));
  await stage("solve", () => planner.start().then(() => page.locator(".ending p").waitFor()));
  console.log(`  ${await planner.cost.textContent()}. ${await page.locator(".standing").textContent()}`);
  await stage("find, lock and move", async () => {
    await page.locator("input[type=search]").fill("Task 777");
    await page.keyboard.press("Enter");
    await page.locator(".floor").focus();
    for (const key of ["l", "ArrowLeft", "Enter", "ArrowUp", "Enter"])
      await page.keyboard.press(key, { delay: 200 });
  });
  await stage("report", () => click("Share").then(() => page.locator("article img").waitFor()));
}

console.log(`The file: ${(statSync(PAGE).size / 1e6).toFixed(1)} MB\n  ${browser.version()}`);
const wanted = (measure) => process.argv.length < 3 || process.argv.includes(measure.name);
if (wanted(ready)) await ready();
for (const measure of [tabuRate, dragAndStop, large].filter(wanted)) await inNewPage(measure);
await browser.close();
