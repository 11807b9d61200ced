// Selecting a facility, and moving it by pointer or by keyboard.

import { batch, computed, signal } from "@preact/signals";

import type { Placed, Verdict } from "../engine/types";
import { isLock, withoutRules, withRules } from "../project/project";
import { change, project } from "./history";
import { evaluator, layoutOf, placedOf, placeName, type Scene, scene } from "./scene";
import { stopSearch } from "./search";
import { announcement } from "./shell";

/** A facility at its location, or a location as a whole. */
export interface Spot {
  location: number;
  facility: number | null;
}

export const isSameSpot = (a: Spot | null, b: Spot | null): boolean =>
  a?.location === b?.location && a?.facility === b?.facility;

export const spotOf = ({ assignment }: Scene, facility: number): Spot => ({
  location: assignment[facility] ?? 0,
  facility,
});

const chosen = signal<Spot | null>(null);
/** The facility that has been picked up, and where it would go. */
export const carried = signal<{ facility: number; target: Spot | null } | null>(null);
/** What that move would do. */
export const prospect = signal<{ target: Spot; verdict: Verdict } | null>(null);
/** A new object whenever the picture should bring the cursor into view. */
export const revealed = signal<{ zooms: boolean } | null>(null);

/** A selected facility stays selected as it moves. */
export const selected = computed((): Spot | null => {
  const [spot, shown] = [chosen.value, scene.value];
  if (!spot || !shown || spot.location >= shown.reading.locations.length) return null;
  if (spot.facility !== null)
    return spot.facility < shown.assignment.length ? spotOf(shown, spot.facility) : null;
  const tenant = shown.floor ? shown.assignment.indexOf(spot.location) : -1;
  return tenant < 0 ? spot : spotOf(shown, tenant);
});

export const cursor = computed(() => carried.value?.target ?? selected.value);

/** The scene may lag behind a move that was just made. */
const latestAssignment = (shown: Scene): Placed => {
  const { layout } = project.peek();
  return (layout && shown.assignments.get(layout)) ?? placedOf(shown);
};

function moved(assignment: Placed, facility: number, target: Spot): Placed {
  const after = assignment.slice();
  if (target.facility !== null) after[target.facility] = assignment[facility] ?? 0;
  after[facility] = target.location;
  return after;
}

/** Blocks differ in size, so the engine has to cut the floor anew. */
const exchanged = (shown: Scene, facility: number, target: Spot): Promise<Placed> =>
  evaluator.call(shown.project.files, "exchange", latestAssignment(shown), facility, target.location);

export function describeMove({ reading }: Scene, facility: number, target: Spot): string {
  const [name, place] = [reading.facilities[facility] ?? "", reading.locations[target.location] ?? ""];
  return target.facility === null
    ? `move ${name} to ${place}`
    : `swap ${name} with ${reading.facilities[target.facility] ?? ""}`;
}

/** The move that a drop would make, unless it would change nothing. */
export const pendingMove = computed(() => {
  const [carrying, shown] = [carried.value, scene.value];
  if (!shown || !carrying?.target || carrying.target.location === shown.assignment[carrying.facility])
    return null;
  return { shown, facility: carrying.facility, target: carrying.target };
});

let isComparing = false;

/** One question at a time, so that a quick drag leaves no queue. */
async function compare(): Promise<void> {
  if (isComparing) return;
  isComparing = true;
  for (let asked, move; (move = pendingMove.peek()) && move !== asked; asked = move) {
    const { shown, facility, target } = move;
    const before = latestAssignment(shown);
    const ask = (after: Placed) => evaluator.call(shown.project.files, "compare", after, before);
    const question = shown.blocks
      ? exchanged(shown, facility, target).then(ask)
      : ask(moved(before, facility, target));
    const verdict = await question.catch(() => null);
    prospect.value = verdict && pendingMove.peek() ? { target, verdict } : null;
  }
  isComparing = false;
}

/** Selects a spot or, while a facility is carried, aims at it. */
export function pointAt(spot: Spot | null): void {
  const carrying = carried.peek();
  if (!carrying) chosen.value = spot;
  else if (!isSameSpot(spot, carrying.target)) carried.value = { ...carrying, target: spot };
  void compare();
}

export function reveal(spot: Spot, zooms = false): void {
  batch(() => {
    pointAt(spot);
    revealed.value = { zooms };
  });
}

export function pickUp(facility: number): void {
  stopSearch();
  batch(() => {
    chosen.value = { location: 0, facility };
    carried.value = { facility, target: null };
  });
}

export function putBack(): void {
  carried.value = prospect.value = null;
}

export function drop(): void {
  const move = pendingMove.peek();
  putBack();
  if (!move) return;
  const { shown, facility, target } = move;
  const label = describeMove(shown, facility, target);
  const finish = (after: Placed) => {
    change(label, (old) => ({ ...old, layout: layoutOf(shown, after) }));
    announcement.value = `Done: ${label}`;
  };
  // Should the engine fail, so does the scene's next evaluation, which tells the user.
  if (shown.blocks) exchanged(shown, facility, target).then(finish, () => null);
  else finish(moved(latestAssignment(shown), facility, target));
}

const lockedNames = computed(() => new Set(project.value.rules.filter(isLock).map((rule) => rule.facility)));

export const areLocked = ({ reading }: Scene, facilities: number[]): boolean =>
  facilities.length > 0 &&
  facilities.every((facility) => lockedNames.value.has(reading.facilities[facility] ?? ""));

/** Locks facilities where they are now, or frees them if they all are locked. */
export function toggleLocks(shown: Scene, facilities: number[], what: string): void {
  const names = shown.reading.facilities;
  const [assignment, isFreeing] = [latestAssignment(shown), areLocked(shown, facilities)];
  const locks = facilities.map((it) => ({
    kind: "fix",
    facility: names[it] ?? "",
    target: placeName(shown.reading, assignment, it),
  }));
  const named = new Set(locks.map((lock) => lock.facility));
  const label = `${isFreeing ? "unlock" : "lock"} ${what}`;
  change(label, (old) => {
    const isAffected = (rule: (typeof locks)[number]) => isLock(rule) && named.has(rule.facility);
    const freed = old.rules.some(isAffected) ? withoutRules(old, isAffected) : old;
    return isFreeing ? freed : withRules(freed, locks);
  });
  announcement.value = `Done: ${label}`;
}

// With other data, the same numbers are other facilities.
const files = computed(() => scene.value?.project.files);
files.subscribe(() => (chosen.value = carried.value = prospect.value = null));
