// Drives the built page as a user would, and runs the command to compare it with.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { test as base, expect } from "@playwright/test";

export const ROOT = resolve(import.meta.dirname, "../../..");
export const PAGE = resolve(ROOT, "target/web/qap.html");
/** `cargo test --workspace` builds this. */
export const QAP = resolve(ROOT, process.env.QAP ?? "target/debug/qap");

export const launchOptions = {
  executablePath:
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-quic"],
};

export function qap(words, cwd = ROOT) {
  const { status, stdout, stderr, error } = spawnSync(QAP, words, {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

export const csv = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

export class Planner {
  constructor(page) {
    this.page = page;
    this.cost = page.locator(".cost");
    this.result = page.locator(".result");
    this.picture = page.getByRole("listbox");
    this.reading = page.getByRole("region", { name: "What was read" });
    this.notices = page.locator(".notices");
  }

  async open(address = pathToFileURL(PAGE).href) {
    await this.page.goto(address);
    await this.page.getByRole("navigation").waitFor();
  }

  press = (name, within = this.page) => within.getByRole("button", { name, exact: true }).first().click();
  card = (title) => this.page.getByRole("region", { name: title, exact: true });
  spot = (name) => this.picture.getByRole("option", { name: new RegExp(`^${name}\\b`) });

  async add(...files) {
    await this.press("Data");
    await this.page.locator("main input[type=file]").setInputFiles(files);
    await this.page.locator(".drop-zone[aria-busy=true]").waitFor({ state: "detached" });
  }

  /** Sets a field, which may be in a part of the page that is folded away. */
  async set(label, value, within = this.page) {
    await this.page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
    const field = within.getByLabel(label).last();
    const type = await field.evaluate((element) => element.type);
    if (type === "checkbox") await field.setChecked(value);
    else if (type === "select-one") await field.selectOption(value);
    else await field.fill(value).then(() => field.blur());
  }

  /** Types as into a spreadsheet, with Tab between the cells and Enter after each row. */
  async type(...rows) {
    for (const row of rows) {
      for (const [column, text] of row.entries()) {
        await this.page.keyboard.type(text);
        await this.page.keyboard.press(column + 1 < row.length ? "Tab" : "Enter");
      }
    }
  }

  async searchWith(settings) {
    await this.press("Layout");
    await this.cost.waitFor();
    for (const [label, value] of Object.entries(settings)) await this.set(label, value, this.result);
  }

  start = () => this.page.locator(".actions button").first().click();

  /** Returns once the search has ended, and its last layout is shown. */
  async solve(settings = {}) {
    await this.searchWith(settings);
    await this.start();
    await expect(this.page.locator(".ending p")).toBeVisible();
  }

  async addRule(facility, kind, target) {
    const form = this.page.getByRole("region", { name: "Rules" });
    await form.waitFor();
    await this.set("What", facility, form);
    await this.set(/^Rule/, kind, form);
    await this.set(/^(Where|The other)/, target, form);
    await this.press("Add the rule");
  }

  /** Drags one spot over another, and does not let go. */
  async hold(from, to) {
    await this.spot(from).hover();
    await this.page.mouse.down();
    const { x, y, width, height } = await this.spot(to).boundingBox();
    await this.page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
  }

  async download(button) {
    await this.press("Share");
    const saved = this.page.waitForEvent("download");
    await this.page.getByRole("main").getByRole("button", { name: button }).click();
    return readFileSync(await (await saved).path());
  }

  /** Unpacks the files of the command lines. Each line is then a function that runs it in a shell, with more words. */
  async commands(folder) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(resolve(folder, "files.zip"), await this.download("Save its files"));
    execFileSync("python3", ["-m", "zipfile", "-e", "files.zip", "."], { cwd: folder });
    const options = { cwd: folder, encoding: "utf8", env: { PATH: `${dirname(QAP)}:${process.env.PATH}` } };
    const lines = await this.page.locator("pre").allTextContents();
    return lines.map((line) => (more) => spawnSync("bash", ["-c", `${line} ${more}`], options));
  }

  /** Waits until the browser has kept the latest change. */
  kept = () => expect(this.page.locator(".keeping.kept")).toBeAttached();
}

/** Every test also fails on an error in a script, on a breach of the page's policy, and on a request. */
export const test = base.extend({
  planner: async ({ page }, use) => {
    const [planner, faults] = [new Planner(page), []];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on(
      "request",
      (request) =>
        request.isNavigationRequest() || /^(blob|data):/.test(request.url()) || faults.push(request.url()),
    );
    await planner.open();
    await use(planner);
    expect(faults).toEqual([]);
  },
});

export { expect };
