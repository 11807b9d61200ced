import { signal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";

import type { Scene } from "../../state/scene";
import type { Point, Projection } from "./projection";
import type { Matches } from "./spots";

const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const isDark = signal(darkScheme.matches);
darkScheme.addEventListener("change", () => (isDark.value = darkScheme.matches));

/** "rgb(1, 2, 3)" as the three low bytes of a pixel. */
function packed(colour: string): number {
  const [red = 0, green = 0, blue = 0] = (colour.match(/\d+/g) ?? []).map(Number);
  return red | (green << 8) | (blue << 16);
}

interface Props {
  scene: Scene;
  projection: Projection;
  /** The facility at each location, or -1. */
  tenants: Int32Array;
  visible: number[];
  scroll: Point;
  size: Point;
  matches: Matches;
}

/** Each location in view as a patch, darker for a greater share of the cost. */
export function Overview({
  scene: { evaluation, assignment },
  projection,
  tenants,
  visible,
  scroll,
  size,
  matches,
}: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, height] = [0, 1].map((axis) =>
    Math.min(size[axis] ?? 0, (projection.extent[axis] ?? 0) - (scroll[axis] ?? 0)),
  ) as Point;
  useLayoutEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    const [columns, rows] = [width, height].map((length) =>
      Math.max(1, Math.round(length * devicePixelRatio)),
    ) as Point;
    if (context.canvas.width !== columns || context.canvas.height !== rows)
      Object.assign(context.canvas, { width: columns, height: rows });
    // Writing pixels is many times as quick as drawing tens of thousands of rectangles.
    const image = context.createImageData(columns, rows);
    const pixels = new Uint32Array(image.data.buffer);
    const scale = devicePixelRatio;
    const paint = (location: number, colour: number, opacity: number, grown: number) => {
      const centre = projection.centre(location);
      const [x, y] = [(centre[0] - scroll[0]) * scale, (centre[1] - scroll[1]) * scale];
      const across = Math.max(0.5, (projection.tile[0] / 2 + grown) * scale);
      const down = Math.max(0.5, (projection.tile[1] / 2 + grown) * scale);
      const left = Math.max(0, Math.round(x - across));
      const right = Math.min(columns, Math.round(x + across));
      const bottom = Math.min(rows, Math.round(y + down));
      for (let row = Math.max(0, Math.round(y - down)); row < bottom && left < right; row++) {
        pixels.fill(colour | ((255 * opacity) << 24), row * columns + left, row * columns + right);
      }
    };

    const style = getComputedStyle(context.canvas);
    const [taken, vacant, found] = [
      packed(style.color),
      packed(style.borderTopColor),
      packed(style.outlineColor),
    ];
    const share = (facility: number) => Math.abs(evaluation.shares[facility] ?? 0);
    // A few extreme shares would leave all the others one colour.
    const most = share(evaluation.ranking[Math.floor(evaluation.ranking.length / 100)] ?? 0) || 1;
    for (const location of visible) {
      const tenant = tenants[location] ?? -1;
      if (tenant < 0) paint(location, vacant, 0.2, 0);
      else paint(location, taken, 0.14 + 0.76 * Math.min(1, share(tenant) / most), 0);
    }
    const sought = [
      ...matches.locations,
      ...[...matches.facilities].map((facility) => assignment[facility] ?? 0),
    ];
    sought.forEach((location) => paint(location, found, 1, sought.length < 100 ? 2 : 0));
    context.putImageData(image, 0, 0);
  }, [evaluation, projection, tenants, visible, matches, isDark.value]);
  return (
    <canvas
      ref={canvas}
      aria-hidden="true"
      style={{ left: `${scroll[0]}px`, top: `${scroll[1]}px`, width: `${width}px`, height: `${height}px` }}
    />
  );
}
