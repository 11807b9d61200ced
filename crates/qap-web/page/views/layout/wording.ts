// What the page says of a layout, on the screen and in the report.

import type { Rule, Verdict } from "../../engine/types";
import { amount, count, percent, unsigned } from "../../format";
import type { Scene } from "../../state/scene";

export const costNoun = ({ reading }: Scene): string => (reading.maximizes ? "score" : "cost");

export const costText = ({ cost }: Verdict): string => (cost === null ? "No way through" : amount(cost));

export const isWorse = ({ gain }: Verdict): boolean => gain?.amount.startsWith("-") ?? false;

/** Such as "120 less (3.1%)", or null if there is nothing to compare with. */
export function difference({ reading }: Scene, verdict: Verdict): string | null {
  const { gain } = verdict;
  if (!gain) return null;
  if (Number(gain.amount) === 0) return "no change";
  const share = gain.percent === null ? "" : ` (${percent(gain.percent)})`;
  return `${unsigned(gain.amount)} ${isWorse(verdict) === reading.maximizes ? "less" : "more"}${share}`;
}

export function isMoved({ reading, today, assignment, blocks }: Scene, facility: number): boolean {
  if (!today) return false;
  const differs = (at: number) =>
    Math.abs((today.blocks?.[at] ?? 0) - (blocks?.[at] ?? 0)) > 1e-9 * (reading.site?.outline[0] ?? 0);
  return blocks
    ? [0, 1, 2, 3].some((number) => differs(4 * facility + number))
    : reading.locations[today.assignment[facility] ?? 0] !== reading.locations[assignment[facility] ?? 0];
}

export const movedFacilities = (scene: Scene): number[] =>
  [...scene.assignment.keys()].filter((it) => isMoved(scene, it));

function blockName(numbers: Iterable<number>): string {
  const [x, y, width, height] = Array.from(numbers, (number) => amount(Number(number.toPrecision(4))));
  return height === "0" ? `${x} (${width} long)` : `${x}; ${y} (${width} × ${height})`;
}

export const locationName = ({ reading, blocks }: Scene, location = -1): string =>
  blocks
    ? blockName(blocks.subarray(4 * location, 4 * location + 4))
    : reading.locations[location] || "(no partner)";

/** Where a facility is today. */
export const todayName = (scene: Scene, facility: number): string =>
  locationName({ ...scene, ...scene.today }, scene.today?.assignment[facility]);

export const targetOf = ({ blocks }: Scene, { kind, target }: Rule): string =>
  blocks && kind === "fix" ? blockName(target.split(",").map(Number)) : target;

/** What goes between the two names of a rule, such as "must be at least 20 from". */
export function verbOf({ reading }: Scene, { kind, distance }: Rule): string {
  const verb = reading.ruleKinds.find(({ name }) => name === kind)?.verb ?? "must be at";
  return distance === undefined ? verb : `${verb} ${distance} from`;
}

/** The parts of the cost, if it has several, and the saving before the price of the moves. */
export function partsOfCost({ evaluation: { parts, travelSaved } }: Scene): [string, string][] {
  const costs = parts.map(([name, cost]): [string, string] => [name, amount(cost)]);
  const hasMoved = travelSaved !== null && Number(parts.at(-1)?.[1]) !== 0;
  return costs.length < 2
    ? []
    : hasMoved
      ? [...costs, ["saved before the moves", amount(travelSaved)]]
      : costs;
}

/** How good the layout is known to be, as a heading and its explanation. */
export function standing(scene: Scene): [string, string] {
  const { evaluation, project, reading, today } = scene;
  const { bound, gap, brokenCount } = evaluation;
  const beats = reading.maximizes ? "scores more" : "costs less";
  if (reading.conflict)
    return ["The rules cannot all be met", "Remove or change one of those that conflict."];
  if (brokenCount > 0)
    return [`Breaks ${count(brokenCount, "rule")}`, "A search gives a layout that breaks none."];
  if (evaluation.isOptimal) return ["Proved optimal", `No layout that meets the rules ${beats}.`];
  if (bound !== null) {
    const room = gap === null || gap >= 100 ? "" : `, so at most ${percent(gap)} is left to gain`;
    return [
      "Not proved optimal",
      `No layout ${beats} than ${amount(bound)}${room}. That limit is cautious, and may be out of reach.`,
    ];
  }
  if (project.layout) return ["Not proved optimal", "A search may find a better layout."];
  return today
    ? ["This is today’s layout", "A search may find a better one."]
    : ["Not planned yet", "Everything stands in the order of your tables."];
}
