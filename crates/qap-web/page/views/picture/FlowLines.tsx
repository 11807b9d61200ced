import type { Floor, Flow } from "../../engine/types";
import { partners } from "../../state/partners";
import type { Scene } from "../../state/scene";
import type { Point, Projection } from "./projection";

/** Among this many facilities, the heaviest flows say little, and the costliest show what is wrong. */
const MANY = 1_000;

export const showsCostliest = ({ reading }: Scene): boolean =>
  reading.facilities.length > MANY && !reading.maximizes;

interface Props {
  scene: Scene;
  floor: Pick<Floor, "flows">;
  projection: Pick<Projection, "centre" | "hasNames" | "tile" | "unit">;
}

/** The main flows. While a facility is selected, they fade behind its own. */
export function FlowLines({ scene, floor, projection }: Props) {
  const group = (flows: Flow[], kind: string, hasArrows: boolean, widest: number) => {
    const heaviest = Math.max(...flows.map(({ amount }) => Math.abs(amount)));
    const line = ({ from, to, amount }: Flow, index: number) => {
      const ends = [from, to].map((facility) => projection.centre(scene.assignment[facility] ?? 0)) as [
        Point,
        Point,
      ];
      const width = Math.max(1.2, (widest * Math.abs(amount)) / heaviest);
      const { stem, head } = arrow(
        ...ends,
        projection.hasNames ? projection.tile : [0, 0],
        hasArrows ? width + 5 : 0,
      );
      return (
        <g key={index} class={amount < 0 ? "negative" : undefined}>
          <path d={stem} stroke-width={width} />
          {hasArrows && <polygon points={head} />}
        </g>
      );
    };
    return (
      <g class={kind}>
        {flows
          .filter(({ from, to }) => from !== to)
          .map(line)
          .reverse()}
      </g>
    );
  };
  const widest = Math.min(floor.flows.shown.length > 40 ? 5 : 9, 1 + projection.unit / 8);
  return (
    <svg class={`flows ${partners.value.length > 0 ? "faded" : ""}`} aria-hidden="true">
      {showsCostliest(scene)
        ? group(scene.evaluation.costliest, "main costly", false, 1.6)
        : group(floor.flows.shown, "main", floor.flows.directed && projection.hasNames, widest)}
      {group(partners.value, "own", false, Math.max(widest, 3))}
    </svg>
  );
}

/** From the edge of one tile to that of another. It bows to one side, to part from the return flow and miss the tiles between. */
function arrow(start: Point, end: Point, tile: Point, headSize: number): { stem: string; head: string } {
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const bow = Math.min(0.14, 70 / Math.hypot(dx, dy));
  const control: Point = [start[0] + dx / 2 + bow * dy, start[1] + dy / 2 - bow * dx];
  const along = (t: number, other = t) =>
    ([0, 1] as const).map(
      (axis) =>
        (1 - t) * (1 - other) * start[axis] +
        (t + other - 2 * t * other) * control[axis] +
        t * other * end[axis],
    ) as Point;
  const isClear = (t: number, centre: Point) =>
    ([0, 1] as const).some((axis) => Math.abs(along(t)[axis] - centre[axis]) > tile[axis] / 2);
  /** The part of the curve that lies within the tile at one of its ends. */
  const hidden = (isOutside: (part: number) => boolean) => {
    let [low, high] = [0, 0.5];
    for (let round = 0; round < 10; round++)
      [low, high] = isOutside((low + high) / 2) ? [low, (low + high) / 2] : [(low + high) / 2, high];
    return low;
  };
  const [first, last] = [
    hidden((part) => isClear(part, start)),
    1 - hidden((part) => isClear(1 - part, end)),
  ];
  const neck = Math.max(first, last - headSize / Math.hypot(dx, dy));
  const [[x, y], [tipX, tipY]] = [along(neck), along(last)];
  const spread = (0.62 * headSize) / (Math.hypot(tipX - x, tipY - y) || 1);
  const [sideX, sideY] = [(tipY - y) * spread, (x - tipX) * spread];
  return {
    stem: `M${along(first).join()}Q${along(first, neck).join()} ${x},${y}`,
    head: `${tipX},${tipY} ${x + sideX},${y + sideY} ${x - sideX},${y - sideY}`,
  };
}
