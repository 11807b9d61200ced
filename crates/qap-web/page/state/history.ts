// The open project, with undo and redo.

import { batch, computed, signal } from "@preact/signals";

import { EMPTY, type Project } from "../project/project";

const MOST_STEPS = 200;

interface Step {
  /** What was done, such as "lock Triage". */
  label: string;
  project: Project;
}

const present = signal(EMPTY);
const past = signal<Step[]>([]);
const future = signal<Step[]>([]);

export const project = computed(() => present.value);
export const nextUndo = computed(() => past.value.at(-1)?.label);
export const nextRedo = computed(() => future.value.at(-1)?.label);

export function begin(opened: Project): void {
  batch(() => {
    present.value = opened;
    past.value = future.value = [];
  });
}

/** A change that can be undone. */
export function change(label: string, edit: (project: Project) => Project): void {
  batch(() => {
    past.value = [...past.value.slice(-MOST_STEPS), { label, project: present.value }];
    future.value = [];
    amend(edit);
  });
}

/** A change that is undone together with the one before it. */
export function amend(edit: (project: Project) => Project): void {
  present.value = edit(present.value);
}

function travel(from: typeof past, to: typeof past): void {
  const step = from.value.at(-1);
  if (!step) return;
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, { label: step.label, project: present.value }];
    // Changes to the name and to the search settings are not recorded as steps, so undo and redo keep them.
    present.value = { ...step.project, name: present.value.name, search: present.value.search };
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);
