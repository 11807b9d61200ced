// Takes in files that were dropped, chosen or pasted.

import { signal } from "@preact/signals";

import { EngineWorker } from "../engine/EngineWorker";
import { Failure } from "../engine/failure";
import type { DataFile, Table } from "../engine/types";
import { isProjectFile, readProject } from "../project/file";
import { EMPTY, type Project } from "../project/project";
import {
  editedStem,
  hasFlows,
  hasLocations,
  safeName,
  stemOf,
  unusedName,
  withTables,
} from "../project/tables";
import { change, project } from "./history";
import { open, openAndKeep } from "./keeping";
import { latestScene } from "./scene";
import { dialog, notify, step } from "./shell";

/** The page holds several copies of each file, and the browser keeps another. */
const MOST_MEGABYTES = 64;
const MOST_TABLES = 100;

/** Proposes roles and fetches cells. It is a second worker, so that tables are shown while a long reading goes on. */
export const surveyor = new EngineWorker();
export const isTakingIn = signal(false);

const sizeOf = (file: DataFile) => ("bytes" in file ? file.bytes.length : 0);

function checkSize(bytes: number, what: string): void {
  if (bytes <= MOST_MEGABYTES * 2 ** 20) return;
  throw new Error(
    `${what} too large for a browser: the page takes ${MOST_MEGABYTES} MB of data. The qap command takes more.`,
  );
}

function checkTotalSize(files: DataFile[]): void {
  const bytes = files.reduce((sum, file) => sum + sizeOf(file), 0);
  checkSize(bytes, "Together, the files are");
}

function proposeRoles(files: DataFile[], beside: Table[]): Promise<Table[]> {
  const [names, taken] = [files.map(({ name }) => name), beside.flatMap(({ role }) => role ?? [])];
  return surveyor.call(files, "proposeRoles", names, taken);
}

const isSameSource = (a: Table, b: Table) => a.file === b.file && a.sheet === b.sheet;

/** The tables of a project with more files. `alone` is what those files would be in an empty one. */
async function joined(old: Project, files: DataFile[], alone: Table[]): Promise<Table[]> {
  const isNew = (name: string) => files.some((file) => file.name === name);
  const all = [...old.files.filter(({ name }) => !isNew(name)), ...files];
  checkTotalSize(all);
  // Guesses that lead to no problem, and that the user has not overruled, are made again in the light of the new files.
  const areGuesses = async () =>
    JSON.stringify(await proposeRoles(old.files, [])) === JSON.stringify(old.tables);
  if (!(await latestScene()) && (await areGuesses())) return proposeRoles(all, []);

  // A new table replaces the old one of the same file and sheet, or an edited copy of that, and keeps its role.
  const kept = old.tables.flatMap((table) => {
    const replacement = alone.find((it) => isSameSource(it, table) || table.file === `${editedStem(it)}.tsv`);
    return replacement
      ? { ...table, file: replacement.file, sheet: replacement.sheet }
      : isNew(table.file)
        ? []
        : table;
  });
  const added = (await proposeRoles(files, kept)).filter(
    (table) => !kept.some((it) => isSameSource(it, table)),
  );
  if (added.length > 0 && added.every(({ role }) => role === null)) {
    notify(
      `${added[0]?.file ?? ""} is not used yet. To use it, or to put it in the place of another, say what it is under “This table is”.`,
    );
  }
  return [...kept, ...added];
}

async function addData(files: DataFile[]): Promise<void> {
  checkTotalSize(files);
  const [old, alone] = [project.value, { ...EMPTY, tables: await proposeRoles(files, []) }];
  const isUpdate = files.every((file) => old.files.some(({ name }) => name === file.name));
  const isAnother = old.isExample || (!isUpdate && hasFlows(old) && hasFlows(alone) && hasLocations(alone));
  const tables = isAnother || old.tables.length === 0 ? alone.tables : await joined(old, files, alone.tables);
  if (tables.length > MOST_TABLES)
    throw new Error(`That would make ${tables.length} tables, but the page takes ${MOST_TABLES}.`);

  if (isAnother) open(EMPTY);
  if (isAnother && !old.isExample) notify(`These files begin a new project. “${old.name}” is under Open.`);
  const source = tables.find(({ role }) => role === "flow" || role === "instance") ?? tables[0];
  const name = project.value.name === EMPTY.name && source ? stemOf(source.file) : project.value.name;
  change(`add ${files.map((file) => file.name).join(", ")}`, (now) => ({
    ...withTables(now, tables, files),
    name,
  }));
  step.value = "data";
}

async function openOrAdd(chosen: File[]): Promise<void> {
  const files = new Map<string, DataFile>();
  for (const file of chosen) {
    const unreadable = () =>
      Promise.reject(new Error(`${file.name} cannot be read. If it is a folder, choose the files in it.`));
    const isProject = isProjectFile(file.name, await file.slice(0, 200).text().catch(unreadable));
    // A project file holds its data as text, which is longer.
    checkSize(isProject ? file.size / 2 : file.size, `${file.name} is`);
    if (isProject) {
      if (chosen.length > 1) throw new Error(`${file.name} is a whole project, so open it by itself.`);
      const refuse = (cause: unknown) =>
        Promise.reject(new Error(`${file.name} cannot be opened, as ${(cause as Error).message}.`));
      openAndKeep(await file.text().then(readProject).catch(refuse));
      return;
    }
    const name = safeName(file.name);
    if (files.has(name)) throw new Error(`Two of the files are named ${name}. Rename one of them.`);
    files.set(name, { name, bytes: new Uint8Array(await file.arrayBuffer().catch(unreadable)) });
  }
  await addData([...files.values()]);
}

let queue = Promise.resolve();

export function takeIn(chosen: File[]): void {
  if (chosen.length === 0) return;
  [dialog.value, isTakingIn.value] = [null, true];
  queue = queue.then(async () => {
    isTakingIn.value = true;
    await openOrAdd(chosen).catch((thrown: unknown) =>
      notify((thrown instanceof Error ? thrown : Failure.of(thrown)).message),
    );
    isTakingIn.value = false;
  });
}

export const takeInPasted = (text: string): void =>
  takeIn([new File([text], unusedName(project.value, "Pasted", ".txt"))]);

/** The cells of text that was copied from a spreadsheet. */
export async function cellsOf(text: string): Promise<string[][]> {
  const file = { name: "The pasted text", bytes: new TextEncoder().encode(`sep=\t\n${text}`) };
  const table = { file: file.name, sheet: null, range: "", role: null };
  const { rows, is_editable } = await surveyor.call(
    [file],
    "excerpt",
    table,
    undefined,
    [0, 0],
    [2_000, 200],
  );
  if (!is_editable)
    throw new Error("That is too much to paste into a table. Use “Paste cells” to add it as a new one.");
  return rows;
}
