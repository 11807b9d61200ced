// The projects that this browser keeps.

import { clear, createStore, delMany, get, promisifyRequest, setMany } from "idb-keyval";

import { readProject, writeProject } from "./file";
import type { Project } from "./project";

export interface Kept {
  id: string;
  name: string;
  savedAt: number;
}

const store = createStore("qap-page", "projects");

// The list is kept apart from the projects' text, so that showing it reads little.
const textKey = (id: string) => `text:${id}`;
const entryKey = (id: string) => `entry:${id}`;

export function keep(id: string, project: Project): Promise<void> {
  const entry: Kept = { id, name: project.name, savedAt: Date.now() };
  return setMany(
    [
      [entryKey(id), entry],
      [textKey(id), writeProject(project)],
    ],
    store,
  );
}

/** The latest first. */
export async function listKept(): Promise<Kept[]> {
  // ";" follows ":", so this range holds every key that begins with "entry:".
  const all = await store("readonly", (rows) =>
    promisifyRequest(rows.getAll(IDBKeyRange.bound("entry:", "entry;"))),
  );
  return (all as Kept[]).sort((a, b) => b.savedAt - a.savedAt);
}

export const loadKept = async (id: string): Promise<Project> =>
  readProject((await get<string>(textKey(id), store)) ?? "");

export const forget = (id: string): Promise<void> => delMany([entryKey(id), textKey(id)], store);

export const forgetAll = (): Promise<void> => clear(store);
