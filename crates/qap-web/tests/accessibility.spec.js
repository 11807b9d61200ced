// Every state meets WCAG 2.2 AA, as far as axe can tell, and fits the width of its screen.

import { resolve } from "node:path";

import AxeBuilder from "@axe-core/playwright";

import { expect, ROOT, test } from "./planner.js";

const TAGS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 320],
]) {
  test.describe(`${colorScheme}, ${width} pixels wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } });

    test("every state", async ({ planner, page }) => {
      const check = async (state, sign) => {
        await page.locator(sign).first().waitFor();
        // SCREENSHOTS=FOLDER keeps a picture of each state, to look through.
        if (process.env.SCREENSHOTS)
          await page.screenshot({ path: `${process.env.SCREENSHOTS}/${width} ${state}.png`, fullPage: true });
        const { violations } = await new AxeBuilder({ page }).withTags(TAGS).analyze();
        expect
          .soft(
            violations.map(({ id, nodes }) => `${state}: ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
          )
          .toEqual([]);
        expect
          .soft(await page.evaluate(() => document.documentElement.scrollWidth), state)
          .toBeLessThanOrEqual(width);
      };
      await check("first", ".tile");
      await planner.solve({ Seed: "2" });
      await page.getByLabel("Beside today").check();
      await page.getByLabel("Find by name").fill("triage");
      await page.keyboard.press("Enter");
      await check("solved", "figcaption");
      await planner.press("Share");
      await check("share", "article img");
      await planner.press("Open");
      await check("open", "dialog li");
      await page.keyboard.press("Escape");

      await planner.press("Layout");
      await planner.press("Dinner");
      await planner.spot("Ada").click();
      for (const key of ["Enter", "ArrowRight"]) await page.keyboard.press(key);
      await check("moving", ".prospect");
      await planner.press("Computer");
      await page.locator(".overview").waitFor();
      await planner.searchWith({ "Time limit": "1000" });
      await planner.start();
      await check("searching", ".searching");

      await planner.press("Use your own data");
      await check("empty", ".needs");
      await planner.press("Paste cells");
      await check("paste", "dialog textarea");
      await page.keyboard.press("Escape");
      await planner.press("Type a table");
      await check("type", "dialog .choices");
      await page.keyboard.press("Escape");
      await planner.add(
        ...["bad-text-cell.csv", "bays.csv"].map((name) =>
          resolve(ROOT, "crates/qap-cli/tests/samples", name),
        ),
      );
      await planner.set("Decimal mark", "point");
      await check("error", "td.error");
      await planner.press("Layout");
      await check("no layout", ".empty .callout");
    });
  });
}
