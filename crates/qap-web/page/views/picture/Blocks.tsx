// Departments of unequal size, to scale. Dragging one onto another exchanges the two.

import { useRef } from "preact/hooks";

import type { Site } from "../../engine/types";
import { roughly } from "../../format";
import { spotOf } from "../../state/moving";
import { useSize } from "../parts/hooks";
import { Icon } from "../parts/Icon";
import { FlowLines } from "./FlowLines";
import { cheapest, MARGIN, type Point, SCROLL_BAR, stepCost } from "./projection";
import { type PictureProps, useSpotAttributes } from "./spots";
import { useMoving } from "./useMoving";

/** The height of a row, in pixels. */
const STRIP = 120;

export function Blocks(props: PictureProps & { site: Site }) {
  const { scene, isFixed, site, zoom } = props;
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const [width, height] = site.outline;
  const unit =
    Math.max(1e-9, Math.min((size[0] - 2 * MARGIN) / width, (size[1] - 2 * MARGIN) / height)) * zoom;
  const drawn: Point = [width * unit, height * unit || STRIP];
  const extent = ([0, 1] as const).map((axis) =>
    Math.max(drawn[axis] + 2 * MARGIN - 1, size[axis] - SCROLL_BAR),
  ) as Point;
  /** In pixels, with y downwards. */
  const place = ([x = 0, y = 0, across = 0, up = 0]: Iterable<number>) => ({
    left: (extent[0] - drawn[0]) / 2 + x * unit,
    top: (extent[1] + drawn[1]) / 2 - y * unit - (up * unit || STRIP),
    width: across * unit,
    height: up * unit || STRIP,
  });
  const rectangles = site.sizes.map((_, facility) =>
    place(scene.blocks?.subarray(4 * facility, 4 * facility + 4) ?? []),
  );
  const centre = (facility: number): Point => {
    const { left = 0, top = 0, width = 0, height = 0 } = rectangles[facility] ?? {};
    return [left + width / 2, top + height / 2];
  };
  const spot = (facility: number | null) =>
    facility === null || facility < 0 ? null : spotOf(scene, facility);

  const moving = useMoving(scene, isFixed, {
    spotAt: (x, y) => {
      const { left = 0, top = 0 } = box.current?.firstElementChild?.getBoundingClientRect() ?? {};
      const holds = (from: number, length: number, at: number) => at >= from && at <= from + length;
      return spot(
        rectangles.findIndex((it) => holds(it.left, it.width, x - left) && holds(it.top, it.height, y - top)),
      );
    },
    neighbour: (from, direction) =>
      spot(
        from
          ? cheapest(rectangles.length, (to) => stepCost(centre(from.location), centre(to), direction))
          : 0,
      ),
    isDraggable: () => true,
  });
  const describe = useSpotAttributes(props);
  const inPixels = (sides: object) =>
    Object.fromEntries(Object.entries(sides).map(([side, at]) => [side, `${at}px`]));
  const tile = (rectangle: (typeof rectangles)[number], facility: number) => {
    const isUpright = rectangle.width < 60 && rectangle.height > 1.5 * rectangle.width;
    const { states, attributes } = describe(
      spotOf(scene, facility),
      `tile block ${isUpright ? "upright" : ""}`,
    );
    return (
      <div key={facility} {...attributes} style={inPixels(rectangle)}>
        <b>{scene.reading.facilities[facility]}</b>
        <small>{roughly(site.sizes[facility] ?? 0)}</small>
        {states.locked && <Icon name="lock" />}
        {states.broken && <Icon name="alert" />}
      </div>
    );
  };
  return (
    <div ref={box} class={`picture floor blocks ${zoom > 1 ? "zoomed" : ""}`} {...moving}>
      <div class="sheet" style={inPixels({ width: extent[0], height: extent[1] })}>
        <div class="outline" style={inPixels(place([0, 0, width, height]))} />
        {rectangles.map(tile)}
        <FlowLines
          scene={scene}
          floor={site}
          projection={{ centre, hasNames: true, tile: [44, 30], unit: 40 }}
        />
      </div>
    </div>
  );
}
