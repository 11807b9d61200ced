// What the page as a whole shows: a step, perhaps a dialog, and notices.

import { signal } from "@preact/signals";

import type { CellPiece } from "../engine/types";

export type StepName = "data" | "layout" | "share";

export const step = signal<StepName>("layout");
export const dialog = signal<"open" | "paste" | "type" | null>(null);

/** The cell that a message has sent the user to. */
export const soughtCell = signal<CellPiece | null>(null);

/** Each stays until it is dismissed. */
export const notices = signal<string[]>([]);

export function notify(text: string): void {
  notices.value = [...notices.value.filter((other) => other !== text), text].slice(-3);
}

/** For screen readers, of what others can see happen. */
export const announcement = signal("");
