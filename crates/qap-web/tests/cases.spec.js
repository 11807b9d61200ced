// The command's own sample files give the same result on the page, or the same message.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import { expect, qap, ROOT, test } from "./planner.js";

const ROLES = [
  "flow",
  "distance",
  "coordinates",
  "linear",
  "constraints",
  "capacity",
  "size",
  "start",
  "groups",
  "locations",
];
const SWITCHES = { maximize: "Seek the highest total", "exact-labels": "Case and spaces tell names apart" };
const FIELDS = {
  "flow-shape": "Shape of the flows",
  metric: "Travel",
  "move-cost": "Cost of each move",
  rating: "Worth of the letters",
  topology: "Numbered locations",
  capacity: "One capacity",
  "amount-column": "Column of amounts",
};

const split = (line) => line.match(/'.*?'|\S+/g).map((word) => word.replaceAll("'", ""));
const isTable = ([name, value]) =>
  (ROLES.includes(name) || name === "instance") && Number.isNaN(Number(value));

function parse(line) {
  const [words, flags] = [split(line), []];
  for (let word; (word = words.shift());) {
    const name = word.startsWith("--") ? word.slice(2) : "instance";
    flags.push([name, name === "instance" ? word : name in SWITCHES || words.shift()]);
  }
  return flags;
}

/** Chooses the files, and then overrules what the page has proposed wherever the flags differ. */
async function state(planner, folder, flags) {
  const tables = flags.filter(isTable);
  await planner.add(...new Set(tables.map(([, argument]) => resolve(folder, argument.split(/[#[]/)[0]))));
  for (const [index, [role, argument]] of tables.entries()) {
    const [whole, columns] = argument.split(/[[\]]/);
    const [file, part = ""] = whole.split("#");
    if (tables.slice(0, index).some(([, other]) => other === argument)) await planner.press("Use it twice");
    const isRange = part.includes(":");
    if (file.endsWith(".xlsx") && !part && role === "instance") continue;
    const cards = planner.page.locator(".table-card", {
      has: planner.page.getByRole("heading", { name: new RegExp(`^${file}`) }),
    });
    // Of a workbook's sheets, the page must have proposed the one that the command chooses.
    if (!part && !file.endsWith(".graph") && (await cards.count()) > 1) continue;
    if (isRange && index > 0) await planner.press("Read other cells too");
    const card = part && !isRange ? planner.card(`${file}: ${part}`) : cards.last();
    if (isRange) await planner.set("Cells to read", part, card);
    await planner.set("This table is", role, card);
    for (const [place, name] of (columns?.split(",") ?? []).entries()) {
      await card.locator("tbody input").first().waitFor();
      const headings = await card
        .locator("tbody tr:first-child input")
        .evaluateAll((all) => all.map((cell) => cell.value));
      const letter = headings.includes(name) ? String.fromCharCode(65 + headings.indexOf(name)) : name;
      await card.getByLabel(`Read column ${letter} as`).selectOption(String(place + 1));
    }
  }
  // A sheet that the command leaves out may have been proposed for a role that the flags do not give.
  for (const select of await planner.page.getByLabel("This table is").all()) {
    const role = await select.inputValue();
    if (role && !tables.some(([name]) => name === role || name === "instance")) await select.selectOption("");
  }
  for (const [name, value] of flags.filter((flag) => !isTable(flag))) {
    const shape = ["links", "graph"].includes(value) ? "The distances are" : "Shape of the distances";
    const label = name === "distance-shape" ? shape : (SWITCHES[name] ?? FIELDS[name]);
    if (label) await planner.set(label, value, planner.page.locator("details"));
  }
}

/** The words of a message between its flags and ranges, which the page shows as controls. */
const wordsOf = (line) =>
  line
    .replace(/^(error|warning): /, "")
    .split(
      /(?:pass )?--[a-z-]+(?: (?:[A-Z]=\S+|[a-z-]+(?=$|[ ;,])))?|[\w.-]+#[A-Z]+\d+:[A-Z]+\d+|[\w.-]+#A\d+:ZZZ|[\w.-]+\[.*?\]|pass /,
    )
    .map((words) => words.trim())
    .filter(Boolean);

async function compare(planner, folder, line) {
  const flags = parse(line);
  await state(planner, folder, flags);
  // Where the command asks for a sheet's name, the page has proposed a sheet.
  const words = line.replace("two-sheets.xlsx ", "two-sheets.xlsx#Sheet1 ");
  const { status, stdout, stderr } = qap(
    ["solve", ...split(words), "--threads", "1", "--iterations", "500", "--format", "csv"],
    folder,
  );

  const rules = flags
    .filter(([name]) => ["fix", "forbid", "together"].includes(name))
    .map(([kind, pair]) => [kind, ...pair.split("=")]);
  if (rules.length > 0) await planner.press("Layout");
  // A list of the names leaves no room for the slip that the command reports.
  if (line.includes("Shiping"))
    return expect(
      planner.page.getByRole("region", { name: "Rules" }).locator("option[value=Shiping]"),
    ).toHaveCount(0);
  for (const [kind, facility, target] of rules) await planner.addRule(facility, kind, target);
  await planner.press("Data");

  const said = stderr
    .split(/^Searching/m)[0]
    .trim()
    .split("\n");
  for (const words of said.flatMap(wordsOf)) await expect(planner.reading).toContainText(words);
  if (status !== 0) return expect(planner.reading.locator(".callout.bad")).toBeVisible();
  await planner.solve({ Cores: "1", Iterations: "500" });
  await expect(planner.result.locator(".warnings")).toHaveCount(Number(stderr.includes("warning: ")));
  expect(String(await planner.download(/^CSV/))).toBe(stdout);
}

for (const name of ["field", "samples", "reading"]) {
  test(`the cases in ${name}`, async ({ planner, page }) => {
    test.slow();
    const folder = resolve(ROOT, "crates/qap-cli/tests", name);
    const rows = readFileSync(resolve(folder, "cases.csv"), "utf8").trim().split("\n").slice(1);
    for (const [plain, quoted] of rows.map((row) => row.match(/^"(.*?)"|^[^,]*/))) {
      await planner.press("Open");
      await planner.press("New project", page.getByRole("dialog"));
      await test.step(quoted ?? plain, () => compare(planner, folder, quoted ?? plain));
    }
  });
}
