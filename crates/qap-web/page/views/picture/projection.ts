// Where each tile of a floor is, in pixels.

import type { Tiles } from "../../engine/types";
import type { Direction } from "./useMoving";

export type Point = [x: number, y: number];

/** The pixels around a picture. */
export const MARGIN = 14;
/** The pixels that are left free for a scroll bar. */
export const SCROLL_BAR = 20;
/** The most pixels to a unit when all is shown, and the least at which a tile can hold a name and be pressed. */
const MOST_FITTED = 150;
const LEAST_NAMED = 31;

export class Projection {
  /** The pixels to a tile's height. */
  readonly unit: number;
  /** The size of all that can be scrolled to. */
  readonly extent: Point;
  readonly tile: Point;
  private readonly origin: Point;

  constructor(
    private readonly tiles: Tiles,
    [width, height]: Point,
    zoom: number,
  ) {
    const farthest = (axis: 0 | 1) => tiles.centres.reduce((most, at) => Math.max(most, at[axis]), 0);
    const [right, bottom] = [farthest(0), farthest(1)];
    const fitted = Math.min(
      (width - 2 * MARGIN) / (right + tiles.width),
      (height - 2 * MARGIN) / (bottom + 1),
      MOST_FITTED,
    );
    const unit = (this.unit = Math.max(fitted, 1e-6) * zoom);
    const needed = (span: number, room: number) =>
      Math.floor(Math.max(span * unit + 2 * MARGIN - 1, room - (zoom > 1 ? SCROLL_BAR : 0)));
    this.extent = [needed(right + tiles.width, width), needed(bottom + 1, height)];
    this.origin = [(this.extent[0] - right * unit) / 2, (this.extent[1] - bottom * unit) / 2];
    if (this.hasNames) {
      // The gaps grow with the room, so that the flows between neighbours can be seen.
      this.tile = [
        Math.min(tiles.width * unit - Math.max(4, 0.36 * (unit - 42)), 150),
        Math.min(27 + 0.4 * (unit - LEAST_NAMED), 60),
      ];
    } else {
      const gap = unit < 12 ? 0 : 2;
      this.tile = [tiles.width * unit - gap, unit - gap];
    }
  }

  /** The least unit at which a tile is wide and high enough for a name. */
  get leastNamed(): number {
    return LEAST_NAMED * Math.max(1, 1.5 / this.tiles.width);
  }

  get hasNames(): boolean {
    return this.unit >= this.leastNamed;
  }

  centre(location: number): Point {
    const at = this.tiles.centres[location] ?? [0, 0];
    return [this.origin[0] + at[0] * this.unit, this.origin[1] + at[1] * this.unit];
  }

  /** The locations whose tiles reach into a rectangle. */
  within([left, top]: Point, [width, height]: Point): number[] {
    const [x, y] = [(left - this.origin[0]) / this.unit, (top - this.origin[1]) / this.unit];
    const [right, bottom, reach] = [x + width / this.unit, y + height / this.unit, this.tiles.width];
    const found: number[] = [];
    this.tiles.centres.forEach((at, location) => {
      if (at[0] > x - reach && at[0] < right + reach && at[1] > y - 1 && at[1] < bottom + 1)
        found.push(location);
    });
    return found;
  }

  /** The location at a point or very near it. */
  locationAt([x, y]: Point): number | null {
    return cheapest(this.tiles.centres.length, (location) => {
      const [centreX, centreY] = this.centre(location);
      const [across, down] = [Math.abs(centreX - x), Math.abs(centreY - y)];
      return across < this.tile[0] / 2 + 8 && down < this.tile[1] / 2 + 8
        ? across / this.tiles.width + down
        : Infinity;
    });
  }

  neighbour(from: number, direction: Direction): number | null {
    return cheapest(this.tiles.centres.length, (to) =>
      stepCost(this.centre(from), this.centre(to), direction),
    );
  }
}

/** For an arrow key: the nearest point in its direction is the cheapest, and those straight ahead are preferred. */
export function stepCost([x, y]: Point, [toX, toY]: Point, [dx, dy]: Direction): number {
  const [ahead, aside] = [(toX - x) * dx + (toY - y) * dy, Math.abs((toX - x) * dy + (toY - y) * dx)];
  return ahead > 0 && ahead >= aside / 4 ? ahead + 2 * aside : Infinity;
}

/** The index below `count` with the least cost, or null if all costs are infinite. */
export function cheapest(count: number, costOf: (index: number) => number): number | null {
  let [best, least]: [number | null, number] = [null, Infinity];
  for (let index = 0; index < count; index++) {
    const cost = costOf(index);
    if (cost < least) [best, least] = [index, cost];
  }
  return best;
}
