// Working on the answer. The page opens with the clinic, whose best layout under its two rules costs 63,110.

import { expect, test } from "./planner.js";

test("a drag shows its change and what it breaks, and can be undone", async ({ planner, page }) => {
  await planner.hold("X-ray", "Physiotherapy");
  const prospect = page.locator(".prospect");
  await expect(prospect).toContainText('Breaks 1 rule: "X-ray" must not be at "S2"');
  const [, change, direction] = (await prospect.textContent()).match(
    /Swap X-ray with Physiotherapy: ([\d,]+) (less|more)/,
  );
  await page.mouse.up();
  const after = (100_310 + (direction === "more" ? 1 : -1) * Number(change.replace(",", ""))).toLocaleString(
    "en",
  );
  await expect(planner.cost).toHaveText(after);
  await expect(planner.spot("X-ray")).toHaveAccessibleName("X-ray at S2, moved, breaks a rule");
  await page.keyboard.press("Control+z");
  await expect(planner.cost).toHaveText("100,310");
  await page.keyboard.press("Control+Shift+z");
  await expect(planner.cost).toHaveText(after);

  await planner.solve();
  await expect(planner.cost).toHaveText("63,110");
  await expect(planner.result).toContainText("37,200 less (37.1%)");
});

test("the keyboard selects, moves and locks, and a search keeps the lock", async ({ planner, page }) => {
  await page.getByLabel("Find by name").fill("pharm");
  await page.keyboard.press("Enter");
  await planner.picture.focus();
  for (const key of ["Enter", "ArrowUp", "Escape", "Enter", "ArrowUp", "Enter"])
    await page.keyboard.press(key);
  await expect(planner.spot("Pharmacy")).toHaveAccessibleName("Pharmacy at N4, moved");
  await page.keyboard.press("l");
  await planner.solve();
  await expect(planner.result).toContainText("Proved optimal");
  await expect(planner.spot("Pharmacy")).toHaveAccessibleName("Pharmacy at N4, locked, moved");
  await planner.press("Remove the rule that Pharmacy must be at N4");
  await expect(planner.result).toContainText("Not proved optimal");
  await planner.solve();
  await expect(planner.cost).toHaveText("63,110");
});

test("a move needs no drag", async ({ planner }) => {
  await planner.spot("Triage").click();
  await planner.press("Move");
  await planner.spot("W1").click();
  await expect(planner.spot("Triage")).toHaveAccessibleName("Triage at W1, moved");
  await expect(planner.page.getByRole("region", { name: "What moves" })).toContainText(/Triage\s*N2\s*W1/);
});

test("rules that conflict are named, and the layout stays", async ({ planner }) => {
  await planner.addRule("Triage", "fix", "Lobby");
  await expect(planner.result).toContainText('"Reception" must be at "Lobby"');
  await expect(planner.cost).toHaveText("100,310");
  await planner.press("Remove the rule that Triage must be at Lobby");
  await expect(planner.result).toContainText("This is today’s layout");
});

test("no export claims a proof while the rules conflict", async ({ planner }) => {
  await planner.solve();
  await planner.addRule("X-ray", "fix", "Lobby");
  await expect(planner.result).toContainText("The rules cannot all be met");
  await expect(planner.result).not.toContainText("--fix");
  expect(String(await planner.download(/^Picture/))).toMatch(/>Layout: cost 63110<.*breaks 1/s);
});

test("the focus stays near a button that has gone", async ({ planner, page }) => {
  await planner.press("Remove the rule that X-ray must not be at S2");
  await expect(page.getByRole("region", { name: "Rules" })).toBeFocused();
});

test("groups show their loads, and take rules on pairs", async ({ planner, page }) => {
  await planner.press("Dinner");
  await expect(planner.spot("Fireside")).toHaveAccessibleName("Fireside, 7 of 6, too full");
  await planner.hold("Hana", "Garden");
  await page.mouse.up();
  await expect(planner.spot("Fireside")).toHaveAccessibleName("Fireside, 6 of 6");
  await planner.solve();
  await expect(planner.cost).toHaveText("23");
  await planner.addRule("Ada", "together", "Opal");
  await expect(planner.result).toContainText('"Ada" must be together with "Opal"');
  await planner.solve();
  await expect(planner.spot("Opal")).toHaveAccessibleName(/^Opal at Window/);
});

test("today stands beside the proposal", async ({ planner, page }) => {
  await planner.solve();
  await page.getByLabel("Beside today").check();
  await expect(page.locator("figcaption")).toHaveText(["Today 100,310", "Proposal 63,110"]);
  await expect(
    page.getByRole("group", { name: "Today’s layout" }).getByTitle("Pharmacy at E1"),
  ).toBeVisible();
});

test("in an overview, a search by name zooms in to it", async ({ planner, page }) => {
  await planner.press("Computer");
  await expect(page.locator(".overview canvas")).toBeVisible();
  await page.getByLabel("Find by name").fill("task 2222");
  await page.keyboard.press("Enter");
  await expect(page.locator(".overview")).toHaveCount(0);
  await expect(planner.spot("Task 2222")).toBeInViewport();
  await planner.press("Show all");
  await expect(page.locator(".overview canvas")).toBeVisible();
});
