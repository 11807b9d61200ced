// Getting the answer out, and keeping the work.

import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { resolve } from "node:path";

import { csv, expect, PAGE, Planner, ROOT, test } from "./planner.js";

const AWKWARD = [
  "<img src=x onerror=alert(1)>",
  "=1+1",
  "$(touch ran)",
  "it's; `touch ran`",
  "--help",
  "007",
];

async function expectExportsToCost(planner, folder) {
  const cost = Number((await planner.cost.textContent()).replaceAll(",", ""));
  const [solve, evaluate] = await planner.commands(folder);
  expect(JSON.parse(evaluate("--format json").stdout).cost).toBe(cost);
  for (const button of [/^CSV/, /^Workbook/]) {
    writeFileSync(resolve(folder, "layout.csv"), await planner.download(button));
    expect(JSON.parse(evaluate("--format json").stdout).cost).toBe(cost);
  }
  expect(String(await planner.download(/^Picture/))).toContain(`cost ${cost}<`);
  return { cost, solved: () => JSON.parse(solve("--format json").stdout) };
}

for (const example of ["Clinic", "Workshop", "Dinner"]) {
  test(`the exports of the ${example} cost the same in the command`, async ({ planner }, { outputDir }) => {
    await planner.press(example);
    await planner.solve({ Cores: "1", Iterations: "5000" });
    const { cost, solved } = await expectExportsToCost(planner, outputDir);
    expect(solved().cost).toBe(cost);
  });
}

test("names stay text on the page, in the exports and in the command", async ({ planner, page }, {
  outputDir,
}) => {
  const flows = AWKWARD.slice(1).map((name, index) => `"${AWKWARD[index]}","${name}",${index + 1}`);
  const bays = AWKWARD.map((name, index) => `"${name}",${index},${index % 2}`);
  await planner.add(
    csv("-f $(touch ran).csv", ["from,to,trips", ...flows].join("\n")),
    csv("it's #1.csv", ["bay,x,y", ...bays].join("\n")),
  );
  await planner.reading.waitFor();
  await planner.press("Layout");
  for (const name of AWKWARD.slice(0, 5)) await planner.addRule(name, "forbid", name);
  await planner.solve();
  await expect(planner.picture.locator("b")).toContainText([AWKWARD[0]]);
  await expect(page.locator("img")).toHaveCount(0);
  const { cost, solved } = await expectExportsToCost(planner, outputDir);
  expect(solved().cost).toBe(cost);
  expect(existsSync(resolve(outputDir, "ran"))).toBe(false);
});

test("an imbalance and a partition file are the command's", async ({ planner }, { outputDir }) => {
  await planner.add(csv("chain.csv", "from,to,amount\na,b,1\nb,c,1\nc,d,1\nd,e,1\ne,f,1\n"));
  await planner.set("Numbered locations", "line:3");
  await planner.set("Or an even share", "50");
  await planner.solve();
  await expect(planner.cost).toHaveText("1");
  const [, evaluate] = await planner.commands(outputDir);
  const partition = await planner.download(/^Partition file/);
  expect(String(partition)).toMatch(/^([0-2]\n){6}$/);
  const [fromPartition, fromCsv] = [partition, await planner.download(/^CSV/)].map((layout) => {
    writeFileSync(resolve(outputDir, "layout.csv"), layout);
    return JSON.parse(evaluate("--format json").stdout);
  });
  expect(fromPartition.cost).toBe(1);
  expect(fromPartition).toEqual(fromCsv);
});

test("only the report is printed", async ({ planner, page }) => {
  await planner.solve();
  await planner.press("Share");
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("article")).toContainText("37,200 less (37.1%)");
  await expect.poll(() => page.getByRole("img").evaluate((image) => image.naturalWidth)).toBe(960);
  await expect(page.getByRole("button")).toHaveCount(0);
});

test("a reload loses nothing, until the user clears what is kept", async ({ planner, page }) => {
  await planner.press("Dinner");
  await planner.addRule("Ada", "apart", "Nils");
  await planner.solve();
  const before = await planner.download(/^Project file/);
  await planner.kept();
  await page.reload();
  await expect(planner.result).toContainText("Proved optimal");
  expect(JSON.parse(await planner.download(/^Project file/))).toEqual(JSON.parse(before));

  // An example does not take the place of the work.
  await planner.press("Open");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Clinic/ })
    .click();
  await planner.press("Open");
  await planner.press("Dinner", page.getByRole("dialog"));
  await expect(page.getByRole("region", { name: "Rules" })).toContainText("Ada must be apart from Nils");

  await planner.press("Open");
  await planner.press("Clear everything");
  await planner.press("Yes, clear everything");
  await expect(planner.cost).toHaveText("100,310");
  await page.reload();
  await planner.press("Open");
  await expect(page.getByRole("dialog")).toContainText("Nothing is kept");
});

test("two tabs each keep their own work", async ({ planner, context }) => {
  await planner.solve();
  await planner.kept();
  const other = new Planner(await context.newPage());
  await other.open();
  await other.addRule("Triage", "fix", "E1");
  await other.solve();
  await other.kept();
  await planner.page.reload();
  await expect(planner.cost).toHaveText("63,110");
});

// Never edit the stored files. If the format changes, add one beside them.
const STORED = {
  "crates/qap-web/tests/stored/version-1.qap.json": { name: "Stored dinner", cost: "32.5", isProved: true },
  "crates/qap-web/tests/stored/version-1-areas.qap.json": {
    name: "Stored areas",
    cost: "3,671.54",
    isProved: false,
  },
  "compatibility/2027-01/stored/rules.qap.json": { name: "Stored rules", cost: "8", isProved: true },
};

test("every stored project file is listed", () => {
  const found = ["crates/qap-web/tests/stored", "compatibility"].flatMap((folder) =>
    readdirSync(resolve(ROOT, folder), { recursive: true }).map((path) => `${folder}/${path}`),
  );
  expect(found.filter((path) => path.endsWith(".qap.json")).sort()).toEqual(Object.keys(STORED).sort());
});

for (const [file, { name, cost, isProved }] of Object.entries(STORED)) {
  test(`${file} opens whole`, async ({ planner }) => {
    const path = resolve(ROOT, file);
    await planner.add(path);
    await expect(planner.page.getByLabel("Project name")).toHaveValue(name);
    if (isProved) await expect(planner.result).toContainText("Proved optimal");
    await expect(planner.cost).toHaveText(cost);
    expect(JSON.parse(await planner.download(/^Project file/))).toMatchObject(JSON.parse(readFileSync(path)));
  });
}

test("an older browser, without base64 of its own, writes the same project file", async ({
  planner,
  page,
}) => {
  const before = await planner.download(/^Project file/);
  await page.addInitScript(() => delete Uint8Array.fromBase64 && delete Uint8Array.prototype.toBase64);
  await page.reload();
  expect(await planner.download(/^Project file/)).toEqual(before);
});

test("it works from a static host", async ({ planner }) => {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("content-type", "text/html").end(readFileSync(PAGE));
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  try {
    await planner.open(`http://127.0.0.1:${server.address().port}/tools/qap.html`);
    await planner.solve();
    await expect(planner.cost).toHaveText("63,110");
    expect(asked).toEqual(["/tools/qap.html"]);
  } finally {
    server.close().closeAllConnections();
  }
});
