// Getting data in.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import { csv, expect, ROOT, test } from "./planner.js";

const SAMPLES = resolve(ROOT, "crates/qap-cli/tests/samples");
const unnamed = (paths) =>
  paths.map((path, index) => csv(`export ${index}.csv`, readFileSync(resolve(SAMPLES, path))));
const roles = (planner) =>
  planner.page.getByLabel("This table is").evaluateAll((all) => all.map((select) => select.value));

for (const [expected, files] of [
  [["distance", "linear", "flow"], unnamed(["distance.csv", "rent.csv", "flow.csv"])],
  [["distance", "flow"], unnamed(["distance-triangle.csv", "flow-pairs.csv"])],
  [
    ["start", "coordinates", "flow"],
    unnamed(["today", "rooms", "trips"].map((name) => `${ROOT}/docs/clinic/${name}.csv`)),
  ],
  [
    ["capacity", "constraints", "flow"],
    [csv("a", "Oak,2\nElm,2"), csv("b", "Al,Bo,apart"), csv("c", "Al,Bo,1\nBo,Cy,2\nCy,Al,3\nCy,Di,1")],
  ],
]) {
  test(`cells alone show which table is ${expected.join(", ")}`, async ({ planner }) => {
    await planner.add(...files);
    await expect(planner.reading).toContainText(/Read \d+ facilities/);
    expect(await roles(planner)).toEqual(expected);
  });
}

test("a workbook can be dropped", async ({ planner, page }) => {
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "plant.xlsx"));
      return transfer;
    },
    [...readFileSync(resolve(SAMPLES, "plant.xlsx"))],
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await planner.reading.waitFor();
  await planner.solve();
  await expect(planner.cost).toHaveText("105,874");
});

test("an error is shown at its cell, and corrected there", async ({ planner, page }) => {
  await planner.add(resolve(SAMPLES, "bad-text-cell.csv"), resolve(SAMPLES, "distance.csv"));
  await planner.press("Show the cell", planner.reading);
  await expect(page.locator("[aria-invalid=true]")).toBeFocused();
  await expect(page.locator("[aria-invalid=true]")).toHaveValue("ask planning");
  await page.keyboard.type("12\n");
  await expect(planner.reading).toContainText("Read 7 facilities");
  await planner.press("Undo edit bad-text-cell.csv");
  await expect(planner.reading).toContainText("ask planning");
});

test("an error deep in a large table is brought into view", async ({ planner, page }) => {
  const rows = Array.from(
    { length: 900 },
    (_, row) => `a${row % 30},a${(row * 7 + 1) % 31},${row === 700 ? "lots" : 1}`,
  );
  await planner.add(csv("flow.csv", ["from,to,trips", ...rows].join("\n")));
  await expect(page.locator("td.error")).toHaveText("lots");
  await expect(page.locator("tr:has(td.error) th")).toHaveText("702");
});

test("a problem can be pasted and typed", async ({ planner, page }) => {
  await planner.press("Use your own data");
  await planner.press("Paste cells");
  await page
    .getByRole("dialog")
    .getByRole("textbox")
    .fill("From\tTo\tTrips\nSaw\tDrill\t10\nDrill\tPaint\t2,5\n");
  await planner.press("Add the table");
  await planner.reading.waitFor();
  await planner.press("Type a table");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Positions/ })
    .click();
  await expect(planner.card("Positions.tsv").getByLabel("A2")).toBeFocused();
  await planner.type(["A", "0", "0"], ["B", "1", "0"]);
  await planner
    .card("Positions.tsv")
    .getByLabel("A4")
    .evaluate((cell) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", "C\t3\t0\r\nD\t7\t0\r\n");
      cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    });
  await expect(planner.reading).toContainText("Read 3 facilities, 4 locations");
  await planner.solve();
  await expect(planner.cost).toHaveText("15");
});

test("a message's controls settle what it asks", async ({ planner }) => {
  const field = (name) => resolve(SAMPLES, "../field", name);
  await planner.add(field("two-tables.csv"));
  await planner.press("A1:D4", planner.reading);
  await planner.press("Read other cells too");
  await planner.press("A6:D9", planner.reading);
  await expect(planner.reading).toContainText("Read 3 facilities, 3 locations");

  await planner.add(field("keys-shift-matrix.csv"), field("row8.csv"));
  await planner.reading.getByLabel("Case and spaces").click();
  await expect(planner.reading).toContainText(/Read \d facilities, 8 locations/);
});

test("a layout outlives a change to the data", async ({ planner }) => {
  await planner.add(
    csv("flow.csv", "from,to,trips\nSaw,Drill,10\nDrill,Paint,3"),
    csv("bays.csv", "bay,x,y\nA,9,0\nB,0,0\nC,1,0\nD,3,0"),
  );
  await planner.reading.waitFor();
  await planner.solve();
  await planner.press("Data");
  await planner.card("flow.csv").getByLabel("A4").focus();
  await planner.type(["Pack", "Paint", "1"]);
  await planner.press("Layout");
  await expect(planner.spot("Pack")).toHaveAccessibleName("Pack at A");
  await expect(planner.cost).toHaveText("22");
});

test("a corrected file replaces the earlier one, also after an edit", async ({ planner, page }) => {
  const flows = (trips) => csv("flow.csv", `from,to,trips\nSaw,Drill,${trips}\nDrill,Paint,3`);
  await planner.add(flows(10), csv("bays.csv", "bay,x,y\nA,0,0\nB,1,0\nC,3,0"));
  await planner.card("flow.csv").getByLabel("C2").focus();
  await planner.type(["20"]);
  await expect(planner.reading).toContainText("totalling 23");
  await page.keyboard.press("Control+z");
  await expect(planner.reading).toContainText("totalling 13");
  await page.keyboard.press("Control+y");
  await planner.add(flows(40));
  await expect(planner.reading).toContainText("totalling 43");
  expect(await roles(planner)).toEqual(["flow", "coordinates"]);
});

test("files that come one at a time correct the earlier guesses", async ({ planner }) => {
  await planner.add(csv("a.csv", "Guest,Table\nAl,1\nBo,2\nCy,1"));
  await planner.add(csv("b.csv", "Table,Seats\n1,2\n2,2"));
  await planner.add(csv("c.csv", "Guest,Friend,How close\nAl,Bo,3\nBo,Cy,1"));
  await expect(planner.reading).toContainText("Read 3 facilities, 2 locations");
  expect(await roles(planner)).toEqual(["start", "capacity", "flow"]);
});

test("one press follows a warning's advice on a form's columns", async ({ planner }) => {
  await planner.add(...["survey.csv", "rooms.csv"].map((name) => resolve(SAMPLES, "../reading", name)));
  await planner.reading.getByRole("button", { name: /^the columns Your name/ }).click();
  await expect(planner.reading).toContainText("Read 6 facilities, 2 locations, 12 flows");
  await expect(planner.reading.locator(".warnings")).toHaveCount(0);
  await expect(planner.card("survey.csv").getByLabel("Read column D as")).toHaveValue("1");
});
