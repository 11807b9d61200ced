// Keeps what the engine says of the project up to date. The views draw from this.

import { batch, effect, signal } from "@preact/signals";

import { EngineWorker } from "../engine/EngineWorker";
import { Failure, Stopped } from "../engine/failure";
import type { Assignment, Evaluation, Floor, Placed, Reading } from "../engine/types";
import { hasSameData, isSameProblem, type Layout, type Project, statementOf } from "../project/project";
import { statesProblem } from "../project/tables";
import { project } from "./history";

/** A reading that has taken this many milliseconds is given up for a newer one. */
const LONG_READING = 1_000;

export interface Problem {
  project: Project;
  reading: Reading;
  /** Null where locations have capacities, or there are blocks. */
  floor: Floor | null;
  today: Judged | null;
  /** The layouts of this problem that are already known as indices. */
  assignments: WeakMap<Layout, Placed>;
}

/** A layout, and what the engine says of it. With blocks, the assignment gives each facility its own number. */
interface Judged {
  assignment: Assignment;
  blocks: Float64Array | null;
  evaluation: Evaluation;
}

/** A problem and a layout of it, all of one moment. */
export interface Scene extends Problem, Judged {}

export const placedOf = ({ assignment, blocks }: Judged): Placed => blocks ?? assignment;

async function judged({ files }: Project, placed: Placed, bound: string | null): Promise<Judged> {
  const evaluation = await evaluator.call(files, "evaluate", placed, bound);
  return placed instanceof Float64Array
    ? {
        assignment: Uint32Array.from({ length: placed.length / 4 }, (_, index) => index),
        blocks: placed,
        evaluation,
      }
    : { assignment: placed, blocks: null, evaluation };
}

/** It holds the problem, and answers every question about a layout. */
export const evaluator = new EngineWorker();

/** Null while the project states no problem that can be read. */
export const scene = signal<Scene | null>(null);
export const failure = signal<Failure | null>(null);
export const isReading = signal(false);

let problem: Problem | null = null;
let reading: { project: Project; since: number } | null = null;
let isUpdating = false;

async function read(stated: Project): Promise<Problem> {
  const { files } = stated;
  const same = problem && hasSameData(problem.project, stated) ? problem : null;
  const reading = await evaluator.call(files, "read", statementOf(stated));
  const floor =
    reading.sizes || reading.site ? null : (same?.floor ?? (await evaluator.call(files, "floor")));
  const placed = reading.site?.today
    ? Float64Array.from(reading.site.today)
    : reading.today && Uint32Array.from(reading.today);
  const today = placed && (await judged(stated, placed, null));
  return { project: stated, reading, floor, today, assignments: same?.assignments ?? new WeakMap() };
}

/** Without a layout of its own, a project shows today's, or else the facilities in the order of its tables. */
async function assignmentOf(
  { layout, files }: Project,
  { reading, today, assignments }: Problem,
): Promise<Placed> {
  const known = layout ? assignments.get(layout) : today && placedOf(today);
  if (known) return known;
  const indices = new Map(reading.locations.map((name, index) => [name, name ? index : -1]));
  const places = new Map(layout?.facilities.map((name, index) => [name, layout.locations[index] ?? ""]));
  if (reading.site) {
    const numbersOf = (name: string) => [0, 1, 2, 3].map((at) => Number(places.get(name)?.split(",")[at]));
    return evaluator.call(files, "completeBlocks", Float64Array.from(reading.facilities.flatMap(numbersOf)));
  }
  const wishes = Int32Array.from(reading.facilities, (name) => indices.get(places.get(name) ?? "") ?? -1);
  return evaluator.call(files, "complete", wishes);
}

async function sceneOf(stated: Project): Promise<Scene | null> {
  if (!statesProblem(stated)) return null;
  if (!problem || !isSameProblem(problem.project, stated) || !evaluator.isRunning) {
    [reading, isReading.value] = [{ project: stated, since: performance.now() }, true];
    problem = await read(stated).catch((thrown: unknown) => {
      problem = null;
      throw thrown;
    });
  }
  const assignment = await assignmentOf(stated, problem);
  if (stated.layout) problem.assignments.set(stated.layout, assignment);
  return { ...problem, project: stated, ...(await judged(stated, assignment, stated.bound)) };
}

/** Works until the scene is that of the latest project. It also serves to try again after a crash. */
export async function update(): Promise<void> {
  if (isUpdating) return;
  isUpdating = true;
  for (let shown; shown !== project.peek();) {
    const stated = (shown = project.peek());
    const outcome = await sceneOf(stated).catch((thrown: unknown) =>
      thrown instanceof Stopped ? thrown : Failure.of(thrown),
    );
    reading = null;
    if (outcome instanceof Stopped) {
      shown = undefined;
    } else if (isSameProblem(stated, project.peek())) {
      batch(() => {
        [scene.value, failure.value] = outcome instanceof Failure ? [null, outcome] : [outcome, null];
        isReading.value = false;
      });
    }
  }
  isUpdating = false;
}

/** The scene, once it has caught up with the project. */
export function latestScene(): Promise<Scene | null> {
  return new Promise((resolve) => {
    const check = () => (isUpdating ? setTimeout(check, 5) : resolve(scene.peek()));
    queueMicrotask(check);
  });
}

/** How a project and a lock name the place of a facility. A block is its four numbers. */
export const placeName = (reading: Reading, placed: Placed, facility: number): string =>
  placed instanceof Float64Array
    ? placed.subarray(4 * facility, 4 * facility + 4).join()
    : (reading.locations[placed[facility] ?? 0] ?? "");

export function layoutOf({ reading, assignments }: Problem, assignment: Placed): Layout {
  const layout = {
    facilities: reading.facilities,
    locations: reading.facilities.map((_, facility) => placeName(reading, assignment, facility)),
  };
  assignments.set(layout, assignment);
  return layout;
}

effect(() => {
  const latest = project.value;
  if (
    reading &&
    !isSameProblem(reading.project, latest) &&
    performance.now() - reading.since > LONG_READING
  ) {
    evaluator.stop();
  }
  queueMicrotask(() => void update());
});
