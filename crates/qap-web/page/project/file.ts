// The project file. The browser keeps work in this form too. It is a stored format: docs/formats.md describes it.

import * as v from "valibot";

import { fromBase64, toBase64 } from "../base64";
import type { DataFile } from "../engine/types";
import type { Project } from "./project";
import { safeName } from "./tables";

const FORMAT = "qap-project";
const VERSION = 1;
export const EXTENSION = ".qap.json";

const fileName = v.pipe(
  v.string(),
  v.check((name) => name === safeName(name), "it is not a plain file name"),
);
const whole = (least: number) => v.pipe(v.number(), v.safeInteger(), v.minValue(least));
const numberAsText = v.pipe(v.string(), v.regex(/^-?\d+(\.\d+)?(e[-+]?\d+)?$/i, "it is not a number"));

// An unknown field is refused, since it would be lost at the next save.
const Stored = v.strictObject({
  format: v.literal(FORMAT),
  version: v.literal(VERSION),
  name: v.string(),
  isExample: v.boolean(),
  files: v.array(
    v.union([
      v.strictObject({ name: fileName, base64: v.string() }),
      v.strictObject({ name: fileName, rows: v.array(v.array(v.string())) }),
    ]),
  ),
  tables: v.array(
    v.strictObject({
      file: fileName,
      sheet: v.nullable(v.string()),
      range: v.string(),
      columns: v.optional(v.string()),
      role: v.nullable(v.string()),
      weight: v.optional(v.string()),
      shape: v.optional(v.string()),
    }),
  ),
  settings: v.array(v.strictTuple([v.string(), v.string()])),
  rules: v.array(
    v.strictObject({
      kind: v.string(),
      facility: v.string(),
      target: v.string(),
      distance: v.optional(v.string()),
    }),
  ),
  layout: v.nullable(
    v.pipe(
      v.strictObject({ facilities: v.array(v.string()), locations: v.array(v.string()) }),
      v.check(
        (layout) => layout.facilities.length === layout.locations.length,
        "its two lists differ in length",
      ),
    ),
  ),
  bound: v.nullable(numberAsText),
  search: v.strictObject({
    algorithm: v.string(),
    seed: whole(0),
    threads: v.nullable(whole(1)),
    timeLimit: v.nullable(v.pipe(v.number(), v.gtValue(0))),
    iterations: v.nullable(whole(1)),
    target: v.nullable(v.string()),
    untilProved: v.boolean(),
  }),
});

/** A project is stored at every change, and its files rarely change. */
const encoded = new WeakMap<Uint8Array, string>();

function toStored(file: DataFile): v.InferInput<typeof Stored>["files"][number] {
  if ("rows" in file) return file;
  const base64 = encoded.get(file.bytes) ?? toBase64(file.bytes);
  encoded.set(file.bytes, base64);
  return { name: file.name, base64 };
}

export const writeProject = (project: Project): string =>
  JSON.stringify({ format: FORMAT, version: VERSION, ...project, files: project.files.map(toStored) });

export const isProjectFile = (name: string, start: string): boolean =>
  name.toLowerCase().endsWith(EXTENSION) ||
  (start.trimStart().startsWith("{") && start.includes(`"${FORMAT}"`));

/** Throws an error whose message completes the sentence "It cannot be opened, as …". */
export function readProject(text: string): Project {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Error("it is damaged or cut short");
  }
  if (v.is(v.object({ format: v.literal(FORMAT), version: whole(VERSION + 1) }), json)) {
    throw new Error(`it is of version ${json.version}, from a newer page; this one reads version ${VERSION}`);
  }
  const parsed = v.safeParse(Stored, json, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    throw new Error(`it is damaged at ${v.getDotPath(issue) ?? "its start"}: ${issue.message.slice(0, 200)}`);
  }
  const { name, isExample, files, tables, settings, rules, layout, bound, search } = parsed.output;
  const lacking = tables.find((table) => files.filter((file) => file.name === table.file).length !== 1);
  if (lacking) throw new Error(`it does not hold exactly one file named ${lacking.file}`);
  return { name, isExample, files: files.map(fromStored), tables, settings, rules, layout, bound, search };
}

function fromStored(file: v.InferOutput<typeof Stored>["files"][number]): DataFile {
  try {
    return "rows" in file ? file : { name: file.name, bytes: fromBase64(file.base64) };
  } catch {
    throw new Error(`its copy of ${file.name} is damaged`);
  }
}
