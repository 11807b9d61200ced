// Keeps the work in the browser, so that a reload loses nothing.

import { effect, signal } from "@preact/signals";

import { EXAMPLES, projectOf } from "../project/examples";
import type { Project } from "../project/project";
import { forget, forgetAll, keep, type Kept, listKept, loadKept } from "../project/storage";
import { amend, begin, project } from "./history";
import { dialog, notices, notify, step } from "./shell";

const CANNOT_KEEP =
  "This browser cannot keep your work, as its storage is full or turned off. Save a project file before you close the page.";

/** "none" is a project that has not been changed, and so is not worth keeping. */
export const keeping = signal<"none" | "writing" | "kept" | "failed">("none");

/** What this tab has open. Two tabs never write to one project, since each opens a kept one as a copy. */
let current: { id: string; written: Project; replaces: Kept | null } | undefined;
let isWriting = false;

/** A tab announces each entry that it deletes. Any other tab with that entry open then stores its project again. */
const replaced = new BroadcastChannel("qap-page");
replaced.onmessage = ({ data: id }: MessageEvent<string>) => {
  if (current && [current.id, current.replaces?.id].includes(id)) amend((same) => ({ ...same }));
};

/** The id of the entry that this tab has open, which survives a reload. Given an id, it remembers that first. */
function thisTab(id?: string): string | null {
  try {
    if (id) sessionStorage.setItem("qap-project", id);
    return sessionStorage.getItem("qap-project");
  } catch {
    return null;
  }
}

/** `keptAs` is the entry that it came from, which its first change replaces. */
export function open(opened: Project, keptAs: Kept | null = null): void {
  void write();
  const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
  current = { id, written: opened, replaces: keptAs };
  if (keptAs) thisTab(keptAs.id);
  keeping.value = keptAs ? "kept" : "none";
  dialog.value = null;
  notices.value = notices.value.filter((text) => text === CANNOT_KEEP);
  step.value = opened.layout || opened.isExample ? "layout" : "data";
  begin(opened);
}

export const isOpen = ({ id }: Kept): boolean => id === current?.id || id === current?.replaces?.id;

/** For a project that came from outside, and is kept even before it is changed. */
export function openAndKeep(opened: Project): void {
  open(opened);
  // A copy is another object than the one that counts as written, so it gets stored.
  begin({ ...opened });
}

export async function openKept(entry: Kept): Promise<void> {
  try {
    open(await loadKept(entry.id), entry);
  } catch (error) {
    notify(`The work that this browser kept cannot be opened, as ${(error as Error).message}.`);
  }
}

async function write(): Promise<void> {
  const [target, latest] = [current, project.peek()];
  if (!target || target.written === latest) return;
  target.written = latest;
  try {
    await keep(target.id, latest);
    if (target === current) thisTab(target.id);
    const old = target.replaces;
    target.replaces = null;
    // Another tab may have gone on with the old entry.
    if (old && (await listKept()).some(({ id, savedAt }) => id === old.id && savedAt === old.savedAt)) {
      await forget(old.id);
      replaced.postMessage(old.id);
    }
    if (target === current && target.written === project.peek()) keeping.value = "kept";
    notices.value = notices.value.filter((text) => text !== CANNOT_KEEP);
  } catch {
    if (keeping.value !== "failed") notify(CANNOT_KEEP);
    keeping.value = "failed";
  }
}

const isLarge = ({ files }: Project) => files.some((file) => "bytes" in file && file.bytes.length > 200_000);

/** One write at a time, so that a search's many layouts do not queue up. */
async function writeUntilKept(): Promise<void> {
  if (isWriting) return;
  isWriting = true;
  if (keeping.value === "kept") keeping.value = "writing";
  while (current && current.written !== project.peek()) {
    // Writing a large project holds the page up, so its new picture goes first.
    if (isLarge(project.peek())) await new Promise((resume) => setTimeout(resume, 400));
    await write();
  }
  isWriting = false;
}

export async function clearKept(): Promise<void> {
  current = undefined;
  await forgetAll();
  open(projectOf(EXAMPLES[0]));
}

/** Opens what this tab had, or else the latest work, or else the first example. */
export async function resumeWork(): Promise<void> {
  const kept = await listKept().catch(() => []);
  const latest = kept.find(({ id }) => id === thisTab()) ?? kept[0];
  if (latest) await openKept(latest);
  if (!current) {
    const complaints = notices.value;
    open(projectOf(EXAMPLES[0]));
    notices.value = complaints;
  }
  effect(() => {
    if (project.value !== current?.written) queueMicrotask(() => void writeUntilKept());
  });
  addEventListener("beforeunload", (event) => {
    void write();
    if (keeping.value === "failed" || keeping.value === "writing") event.preventDefault();
  });
}
