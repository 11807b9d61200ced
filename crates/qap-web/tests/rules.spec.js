// Caps on moves, rules on distances, least loads and several terms.

import { csv, expect, test } from "./planner.js";

const FLOW = csv("flow.csv", "from,to,trips\nSaw,Drill,10\nDrill,Paint,3\n");
const BAYS = csv("bays.csv", "bay,x,y\nA,0,0\nB,1,0\nC,3,0\nD,7,0\n");

async function solvedByTheCommand(planner, folder) {
  const [solve] = await planner.commands(folder);
  return JSON.parse(solve("--format json").stdout);
}

test("the warehouse gets four moves, and a picture of its floor", async ({ planner, page }, {
  outputDir,
}) => {
  await planner.press("Warehouse");
  await planner.solve({ Cores: "1", Iterations: "5000" });
  await expect(page.getByRole("img", { name: /^A drawing of the floor/ })).toBeVisible();
  const shown = Number((await planner.cost.textContent()).replaceAll(",", ""));
  const { cost, moves } = await solvedByTheCommand(planner, outputDir);
  expect(moves).toBe(4);
  expect(shown).toBeCloseTo(cost, 0);
});

test("a least distance holds, and stays in the project", async ({ planner, page }, { outputDir }) => {
  await planner.add(FLOW, BAYS);
  await planner.press("Layout");
  const form = page.getByRole("region", { name: "Rules" });
  await form.waitFor();
  await planner.set("What", "Saw", form);
  await planner.set(/^Rule/, "min_distance", form);
  await planner.set(/^Distance/, "2", form);
  await planner.addRule("Saw", "min_distance", "Drill");
  await planner.solve();
  await expect(planner.cost).toHaveText("23");
  await planner.kept();
  await page.reload();
  await expect(form).toContainText("Saw must be at least 2 from Drill");
  expect((await solvedByTheCommand(planner, outputDir)).cost).toBe(23);
});

test("further flows have a weight and a part of the cost", async ({ planner }, { outputDir }) => {
  await planner.add(FLOW, BAYS, csv("noise.csv", "from,to,amount\nSaw,Paint,1\n"));
  await planner.set("This table is", "flow", planner.card("flow.csv"));
  await planner.set("This table is", "further_flow", planner.card("noise.csv"));
  await planner.set("Weight", "-4", planner.card("noise.csv"));
  await planner.solve();
  await expect(planner.cost).toHaveText("0");
  await expect(planner.result.locator(".parts li")).toHaveText([/flow\.csv 28/, /noise\.csv .28/]);
  expect((await solvedByTheCommand(planner, outputDir)).cost).toBe(0);
});

test("a least load keeps every table in use", async ({ planner }) => {
  await planner.add(FLOW, csv("capacity.csv", "table,capacity\nOak,3\nElm,3\n"));
  await planner.set("The least that each location holds", "1");
  await planner.solve();
  await expect(planner.cost).toHaveText("3");
});
