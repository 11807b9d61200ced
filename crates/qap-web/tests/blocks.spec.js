// Departments of unequal size.

import { csv, expect, test } from "./planner.js";

const shownCost = async (planner) => Number((await planner.cost.textContent()).replaceAll(",", ""));

test("the example's blocks are the command's, digit for digit", async ({ planner }, { outputDir }) => {
  await planner.press("Block plan");
  await planner.solve({ Cores: "1", Iterations: "8000" });
  const [solve] = await planner.commands(outputDir);
  expect(String(await planner.download(/^CSV/))).toBe(solve("--format csv").stdout);
});

test("two are exchanged by dragging, and one that is locked stays", async ({ planner, page }) => {
  await planner.press("Block plan");
  await planner.press("Layout");
  const before = await shownCost(planner);
  await planner.hold("Stores", "Assembly");
  await expect(page.locator(".prospect")).toContainText("Swap Stores with Assembly");
  await page.mouse.up();
  await expect.poll(() => shownCost(planner)).toBeLessThan(before);
  await planner.press("Lock here");
  await expect(planner.spot("Stores")).toHaveAccessibleName(/locked/);
  const [place, exchanged] = [
    await planner.spot("Stores").getAttribute("aria-label"),
    await shownCost(planner),
  ];
  await planner.solve({ Cores: "1", Iterations: "8000" });
  await expect(planner.spot("Stores")).toHaveAccessibleName(place);
  expect(await shownCost(planner)).toBeLessThan(exchanged);
  await planner.kept();
  await page.reload();
  await expect(planner.spot("Stores")).toHaveAccessibleName(place);
});

test("a row is recognised and proved", async ({ planner }) => {
  await planner.add(
    csv("a.csv", "from,to,trips\nA,B,9\nB,C,4\n"),
    csv("b.csv", "machine,length\nA,2\nC,3\nB,5\n"),
  );
  await planner.solve();
  await expect(planner.cost).toHaveText("47.5");
  await expect(planner.result).toContainText("Proved optimal");
});
