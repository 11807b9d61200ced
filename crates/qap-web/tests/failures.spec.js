// Whatever goes wrong gets a plain message, and the work survives.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import { csv, expect, test } from "./planner.js";

const stored = readFileSync(resolve(import.meta.dirname, "stored/version-1.qap.json"), "utf8");

async function expectWorkSurvives(planner) {
  await planner.press("Layout");
  await expect(planner.cost).toHaveText("63,110");
}

test("a bad project file is refused", async ({ planner }) => {
  await planner.solve();
  for (const [text, cause] of [
    [stored.slice(0, 900), "it is damaged or cut short"],
    [stored.replace('"version":1', '"version":2'), "it is of version 2, from a newer page"],
    [stored.replace('"kind":', '"sort":'), "it is damaged at rules.0"],
    [stored.replace('"name":"dinner.xlsx"', '"name":"../dinner.xlsx"'), "it is damaged at files.0"],
    [stored.replace('"base64":"', '"base64":"%'), "its copy of dinner.xlsx is damaged"],
  ]) {
    await planner.add(csv("plan.qap.json", text));
    await expect(planner.notices).toContainText(`plan.qap.json cannot be opened, as ${cause}`);
  }
  await expectWorkSurvives(planner);
});

test("a file that is too large is refused before it is read", async ({ planner, page }) => {
  await planner.solve();
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(65 * 2 ** 20)], "huge.csv"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await expect(planner.notices).toContainText("huge.csv is too large for a browser");
  await expectWorkSurvives(planner);
});

test("a damaged workbook is named, and the example's work is still kept", async ({ planner, page }) => {
  await planner.solve();
  await planner.add(csv("plant.xlsx", "PK\x03\x04 and nothing more"));
  await expect(planner.reading.locator(".callout.bad")).toContainText("plant.xlsx: ");
  await planner.press("Open");
  await planner.press("Clinic", page.getByRole("dialog"));
  await expectWorkSurvives(planner);
});

test("full storage is reported, and the work can still be saved", async ({ planner, page }) => {
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await planner.solve();
  await expect(planner.notices).toContainText("This browser cannot keep your work");
  expect(JSON.parse(await planner.download(/^Project file/)).bound).toBe("63110.0");
});

for (const [name, source, message] of [
  ["fails", "reportError(new Error('no thread'))", "The solver failed, but your work is safe"],
  [
    "runs out of memory",
    "onmessage = ({ data: { id } }) => id && postMessage({ id, crash: '', isOutOfMemory: true })",
    "too large for a browser",
  ],
]) {
  test(`a worker that ${name} is reported, and the next search works`, async ({ planner, page }) => {
    await planner.solve();
    await page.evaluate((source) => {
      const Real = Worker;
      window.mend = () => (window.Worker = Real);
      window.Worker = function () {
        const worker = new Real(URL.createObjectURL(new Blob([source])));
        worker.addEventListener("error", (event) => event.preventDefault());
        return worker;
      };
    }, source);
    await planner.start();
    await expect(planner.result).toContainText(message);
    await expectWorkSurvives(planner);
    await page.evaluate(() => window.mend());
    await planner.start();
    await expect(planner.result).toContainText("The search took");
  });
}
