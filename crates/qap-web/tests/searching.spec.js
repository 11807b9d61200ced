import { resolve } from "node:path";

import { csv, expect, qap, ROOT, test } from "./planner.js";

async function openInstance(planner, name) {
  await planner.press("Use your own data");
  await planner.set("QAPLIB instance", name);
}

for (const [instance, algorithm] of [
  ["tai30a", "auto"],
  ["bur26a", "auto"],
  ["tai25b", "tabu"],
  ["nug20", "sa-ts"],
  ["chr22a", "memetic"],
  ["chr22a", "ants"],
  ["kra30a", "tempering"],
]) {
  test(`one worker repeats the command: ${algorithm} on ${instance}`, async ({ planner }) => {
    await openInstance(planner, instance);
    await planner.solve({ Cores: "1", Iterations: "3000", Seed: "7", Method: algorithm });
    const { stdout } = qap(
      `solve ${instance} --algorithm ${algorithm} --threads 1 --iterations 3000 --seed 7 --format csv`.split(
        " ",
      ),
    );
    expect(String(await planner.download(/^CSV/))).toBe(stdout);
  });
}

for (const capacity of [null, "24"]) {
  test(`one worker repeats the command: a large graph, with a capacity of ${capacity ?? 1}`, async ({
    planner,
  }, { outputDir }) => {
    const edges = Array.from(
      { length: 4500 },
      (_, i) => `n${i % 1500},n${((i % 1500) + [1, 37, 38][Math.floor(i / 1500)]) % 1500},${1 + (i % 3)}`,
    );
    const topology = capacity ? "grid:8x8" : "grid:40x40";
    await planner.add(csv("edges.csv", `from,to,amount\n${edges.join("\n")}`));
    await planner.reading.waitFor();
    await planner.set("Numbered locations", topology, planner.page.locator("details"));
    if (capacity) await planner.set("One capacity", capacity, planner.page.locator("details"));
    await planner.solve({ Cores: "1", Iterations: "20000" });
    const [solve] = await planner.commands(outputDir);
    expect(String(await planner.download(/^CSV/))).toBe(solve("--format csv").stdout);
  });
}

test("a search improves live, and Stop keeps its best to go on from", async ({ planner, page }) => {
  const cost = async () => Number((await planner.cost.textContent()).replaceAll(",", ""));
  await openInstance(planner, "tai60a");
  await planner.searchWith({ "Time limit": "1000" });
  const unplanned = await cost();
  await planner.start();
  await expect(planner.result).toContainText("No layout costs less than");
  const live = await cost();
  await planner.press("Stop and keep the best");
  await expect(planner.result).toContainText("You stopped it");
  await expect.poll(() => page.workers().length).toBe(1);
  const stopped = await cost();
  expect(live).toBeLessThan(unplanned);
  expect(stopped).toBeLessThanOrEqual(live);

  // One iteration from nothing would be far worse.
  await planner.solve({ Iterations: "1", Method: "tabu" });
  expect(await cost()).toBeLessThanOrEqual(stopped);
  await planner.searchWith({ Iterations: "", "Time limit": "0.001" });
  await planner.press("Search afresh");
  await expect(planner.result).toContainText("Its time was up");
  expect(await cost()).toBeLessThanOrEqual(stopped);
  const undo = page.getByRole("button", { name: "Undo search" });
  while (await undo.isVisible()) await undo.click();
  await expect.poll(cost).toBe(unplanned);
});

test("every core gets a worker", async ({ planner, page }) => {
  await openInstance(planner, "tai60a");
  await planner.searchWith({ "Time limit": "1000" });
  await planner.start();
  await expect
    .poll(() => page.workers().length)
    .toBe(1 + Math.min(64, await page.evaluate(() => navigator.hardwareConcurrency)));
});

test("a proof reaches the known optimum", async ({ planner }) => {
  await openInstance(planner, "nug15");
  await planner.solve({ "Go on until it is proved": true });
  await expect(planner.result).toContainText("Proved optimal");
  await expect(planner.cost).toHaveText("1,150");
});

test("a change to the problem takes back the proof", async ({ planner }) => {
  await planner.add(resolve(ROOT, "docs/clinic/trips.csv"), resolve(ROOT, "docs/clinic/rooms.csv"));
  await planner.reading.waitFor();
  await planner.solve();
  await expect(planner.cost).toHaveText("55,425");
  await planner.press("Data");
  await planner.press("Travel: in straight lines");
  await planner.press("Layout");
  await expect(planner.result).toContainText("Not proved optimal");
});
