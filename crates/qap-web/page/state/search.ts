// Searches on every core. Workers share nothing, so each has its own seed, and the page keeps the best that any finds.

import { effect, signal } from "@preact/signals";

import { EngineWorker } from "../engine/EngineWorker";
import { Failure, Stopped } from "../engine/failure";
import type { Ending, Finding, Goal, Placed } from "../engine/types";
import { isSameProblem, type Project, statementOf } from "../project/project";
import { amend, change, project } from "./history";
import { evaluator, latestScene, layoutOf, placedOf, type Scene } from "./scene";

/** The milliseconds between two pictures. A large one takes time from the search, so it is drawn less often. */
const redrawInterval = ({ assignment }: Scene) => 200 + assignment.length / 40;
/** Each worker holds the whole problem. Together, they are kept to about this many bytes. */
const MEMORY = 2 ** 31;
export const MOST_THREADS = 64;

export const running = signal<{ since: number; threads: number } | null>(null);

export interface Outcome {
  /** As the command's JSON has it, or "changed" if a change by the user ended it. */
  stop: string;
  seconds: number;
  iterations: number | null;
  failure: Failure | null;
}

/** How the latest search ended, until the problem or the layout changes. */
export const outcome = signal<Outcome | null>(null);

/** The searches so far. Each takes new seeds, or going on would only repeat the last. */
let searches = 0;
let current: Search | null = null;
/** The project as the latest search left it. If the open one differs, the user has changed it. */
let searched = project.peek();

export function goalOf({ search }: Project): Goal {
  const byMemory = Math.max(1, Math.floor(MEMORY / Math.max(evaluator.memory, 1)));
  const threads = search.threads ?? Math.min(navigator.hardwareConcurrency || 1, byMemory);
  return { ...search, threads: Math.min(threads, MOST_THREADS) };
}

class Search {
  private readonly workers: EngineWorker[];
  private readonly since = performance.now();
  private readonly timer: number;
  private best: { score: number; worker: number } | null = null;
  private boundScore = -Infinity;
  private unshown: { assignment?: Placed; bound?: string } = {};
  private hasChanged = false;

  constructor(
    private readonly scene: Scene,
    private readonly goal: Goal,
  ) {
    this.workers = Array.from({ length: goal.threads }, () => new EngineWorker());
    this.timer = setInterval(() => this.show(), redrawInterval(scene));
    running.value = { since: this.since, threads: goal.threads };
  }

  async run(isAfresh: boolean): Promise<void> {
    const { project: stated, evaluation, reading } = this.scene;
    const start = isAfresh || !stated.layout ? null : placedOf(this.scene);
    // A search by iterations is meant to repeat. Any other takes new seeds, and only ever shows a better layout.
    if (stated.layout && evaluation.brokenCount === 0 && !this.goal.iterations) {
      this.best = { score: Number(evaluation.cost) * (reading.maximizes ? -1 : 1), worker: -1 };
    }
    const seed = this.goal.seed + (this.goal.iterations ? 0 : MOST_THREADS * searches++);
    const iterations = this.goal.iterations && Math.ceil(this.goal.iterations / this.goal.threads);
    const work = async (worker: EngineWorker, index: number) => {
      // One proves, while the others look for better layouts.
      const goal = {
        ...this.goal,
        iterations,
        seed: seed + index,
        untilProved: this.goal.untilProved && index === 0,
      };
      worker.onFinding = (finding) => this.receive(finding, index);
      const ending = await worker.call(stated.files, "search", statementOf(stated), goal, start);
      if (["optimal", "target"].includes(ending.stop)) this.end([ending]);
      return ending;
    };
    const ended = await Promise.allSettled(this.workers.map(work));
    const [failed] = ended.flatMap((it) =>
      it.status === "rejected" && !(it.reason instanceof Stopped) ? [Failure.of(it.reason)] : [],
    );
    const endings = ended.flatMap((it) => (it.status === "fulfilled" ? [it.value] : []));
    // That one worker found no layout does not matter if another did.
    const matters = failed?.isCrash || endings.length === 0 || this.goal.untilProved;
    this.end(endings, matters ? failed : undefined);
  }

  private receive(finding: Finding, worker: number): void {
    if ("bound" in finding) {
      if (finding.score >= this.boundScore)
        [this.boundScore, this.unshown.bound] = [finding.score, finding.bound];
    } else if (
      !this.best ||
      finding.score < this.best.score ||
      (finding.score === this.best.score && worker === this.best.worker)
    ) {
      [this.best, this.unshown.assignment] = [{ score: finding.score, worker }, finding.assignment];
    }
  }

  /** The whole search is one step to undo. */
  private show(): void {
    const { assignment, bound } = this.unshown;
    if (!assignment && !bound) return;
    const edit = (old: Project) => {
      const sign = this.scene.reading.maximizes ? -1 : 1;
      const isTighter = bound && (old.bound === null || sign * Number(bound) >= sign * Number(old.bound));
      const layout = assignment ? layoutOf(this.scene, assignment) : old.layout;
      return (searched = { ...old, layout, bound: isTighter ? bound : old.bound });
    };
    if (this.hasChanged) amend(edit);
    else change("search", edit);
    [this.unshown, this.hasChanged] = [{}, true];
  }

  end(endings: Ending[], failure: Failure | null = null): void {
    if (current !== this) return;
    this.show();
    this.abandon();
    const iterations =
      endings.length > 0 ? endings.reduce((sum, ending) => sum + ending.iterations, 0) : null;
    const seconds = (performance.now() - this.since) / 1000;
    const ended = { stop: endings[0]?.stop ?? "interrupted", seconds, iterations, failure };
    // The ending is announced with the cost, so it waits until that is known.
    void latestScene().then(
      () => !current && project.peek().layout === searched.layout && (outcome.value = ended),
    );
  }

  abandon(): void {
    clearInterval(this.timer);
    this.workers.forEach((worker) => worker.stop());
    current = running.value = null;
  }
}

/** Goes on from the layout that is shown or, afresh, from today's or from none. */
export async function startSearch(isAfresh: boolean): Promise<void> {
  const scene = await latestScene();
  if (!scene || current) return;
  [searched, outcome.value] = [project.peek(), null];
  current = new Search(scene, goalOf(searched));
  await current.run(isAfresh);
}

export const stopSearch = (): void => current?.end([]);

// What a search finds is of no use once the user has changed the problem or the layout.
effect(() => {
  if (isSameProblem(project.value, searched) && project.value.layout === searched.layout) return;
  const since = running.peek()?.since;
  current?.abandon();
  outcome.value = since
    ? { stop: "changed", seconds: (performance.now() - since) / 1000, iterations: null, failure: null }
    : null;
});
