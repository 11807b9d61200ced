// A floor plan. Where its tiles are too small for names it is an overview, and zooming in brings the names back.

import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import type { Floor as FloorData } from "../../engine/types";
import { cursor, revealed, type Spot } from "../../state/moving";
import { locationName } from "../layout/wording";
import { useSize } from "../parts/hooks";
import { Icon } from "../parts/Icon";
import { FlowLines } from "./FlowLines";
import { Overview } from "./Overview";
import { type Point, Projection } from "./projection";
import { nameOf, type PictureProps, useSpotAttributes } from "./spots";
import { useMoving } from "./useMoving";

/** The pixels to a tile's height, after a zoom to something that was sought. */
const READABLE = 84;
/** Below this many pixels to a tile, only the selected one can be dragged, and any other drag scrolls. */
const LEAST_DRAGGABLE = 12;
const MOST_ALWAYS_NAMED = 100;

const longestWord = (name: string) =>
  name.split(/[ -]/, 20).reduce((most, word) => Math.max(most, word.length), 1);

type Props = PictureProps & { floor: FloorData; onZoom: (zoom: number) => void };

export function Floor(props: Props) {
  const { scene, isFixed, floor, zoom, onZoom, matches } = props;
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const [scroll, setScroll] = useState<Point>([0, 0]);
  const projection = useMemo(() => new Projection(floor.tiles, size, zoom), [floor, ...size, zoom]);
  const tenants = useMemo(() => {
    const all = new Int32Array(floor.tiles.centres.length).fill(-1);
    scene.assignment.forEach((location, facility) => (all[location] = facility));
    return all;
  }, [scene.assignment, floor]);
  const spotOf = (location: number): Spot => ({
    location,
    facility: (tenants[location] ?? -1) < 0 ? null : (tenants[location] ?? null),
  });

  const moving = useMoving(scene, isFixed, {
    spotAt: (x, y) => {
      const { left = 0, top = 0 } = box.current?.firstElementChild?.getBoundingClientRect() ?? {};
      const location = projection.locationAt([x - left, y - top]);
      return location === null ? null : spotOf(location);
    },
    neighbour: (from, direction) => {
      const location = from ? projection.neighbour(from.location, direction) : (scene.assignment[0] ?? 0);
      return location === null ? null : spotOf(location);
    },
    isDraggable: (spot) => projection.unit >= LEAST_DRAGGABLE || spot.location === cursor.peek()?.location,
  });

  // A zoom keeps one point of the floor where it is in the window: that under the wheel, the cursor, or the middle.
  const previous = useRef<{ projection: Projection; pivot?: Point }>({ projection });
  const revealing = useRef(revealed.value);
  useLayoutEffect(() => {
    const [element, { projection: old, pivot = [size[0] / 2, size[1] / 2] as const }] = [
      box.current,
      previous.current,
    ];
    previous.current = { projection };
    if (!element) return;
    if (old.unit !== projection.unit) {
      const [before, after, ratio] = [old.centre(0), projection.centre(0), projection.unit / old.unit];
      const kept = (axis: 0 | 1) =>
        after[axis] + (scroll[axis] + pivot[axis] - before[axis]) * ratio - pivot[axis];
      element.scrollTo(kept(0), kept(1));
    }
    const spot = cursor.peek();
    if (spot && revealing.current !== revealed.value) {
      const readable = (zoom * READABLE) / projection.unit;
      if (revealed.value?.zooms && !projection.hasNames && old === projection) {
        onZoom(readable);
        return;
      }
      revealing.current = revealed.value;
      const [x, y] = projection.centre(spot.location);
      const isInView = (at: number, from: number, axis: 0 | 1) =>
        at - projection.tile[axis] > from && at + projection.tile[axis] < from + size[axis];
      if (!isInView(x, element.scrollLeft, 0) || !isInView(y, element.scrollTop, 1))
        element.scrollTo(x - size[0] / 2, y - size[1] / 2);
    }
    setScroll([element.scrollLeft, element.scrollTop]);
  }, [projection, revealed.value]);

  // On a small screen, a small floor is better scrolled than shown without its names.
  useLayoutEffect(() => {
    const isSmall = floor.tiles.centres.length <= MOST_ALWAYS_NAMED;
    if (isSmall && size[0] > 0 && !projection.hasNames)
      onZoom((1.01 * zoom * projection.leastNamed) / projection.unit);
  }, [floor, size[0]]);

  useEffect(() => {
    // A pinch on a touchpad arrives as the wheel with Ctrl.
    const onWheel = (event: WheelEvent) => {
      if (!(event.ctrlKey || event.metaKey) || !box.current) return;
      event.preventDefault();
      const { left, top } = box.current.getBoundingClientRect();
      previous.current.pivot = [event.clientX - left, event.clientY - top];
      onZoom(zoom * Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 100));
    };
    const element = box.current;
    element?.addEventListener("wheel", onWheel, { passive: false });
    return () => element?.removeEventListener("wheel", onWheel);
  });

  const describe = useSpotAttributes(props);
  const visible = useMemo(() => projection.within(scroll, size), [projection, ...scroll]);
  const flowLines = useMemo(() => <FlowLines {...{ scene, floor, projection }} />, [scene, projection]);
  const current = isFixed ? undefined : cursor.value?.location;
  // After a zoom, the tiles wait for the scroll that follows it, or the wrong ones would be laid out first.
  const isSettled = previous.current.projection === projection;
  const named = new Set([
    ...(projection.hasNames && isSettled ? visible : [0]),
    ...(current === undefined ? [] : [current]),
  ]);
  const tile = (location: number) => {
    const [spot, [x, y]] = [spotOf(location), projection.centre(location)];
    const { states, attributes } =
      spot.facility === null ? describe(spot, "tile vacant", "empty") : describe(spot, "tile");
    return (
      <div
        key={location}
        {...attributes}
        style={{ left: `${x}px`, top: `${y}px`, "--letters": longestWord(nameOf(scene, spot)) }}
      >
        {spot.facility !== null && <b>{nameOf(scene, spot)}</b>}
        <small>{locationName(scene, location)}</small>
        {states.locked && <Icon name="lock" />}
        {states.broken && <Icon name="alert" />}
      </div>
    );
  };

  const [width, height] = projection.tile;
  const kind = !projection.hasNames
    ? "overview"
    : height < 38
      ? "tiny"
      : width < 84 || height < 46
        ? "small"
        : "";
  const sheet = {
    width: `${projection.extent[0]}px`,
    height: `${projection.extent[1]}px`,
    "--width": `${width}px`,
    "--height": `${height}px`,
  };
  return (
    <div
      ref={box}
      class={`picture floor ${kind} ${zoom > 1 ? "zoomed" : ""}`}
      {...moving}
      onScroll={({ currentTarget: it }) => setScroll([it.scrollLeft, it.scrollTop])}
    >
      <div class="sheet" style={sheet}>
        {!projection.hasNames && (
          <Overview {...{ scene, projection, tenants, visible, scroll, size, matches }} />
        )}
        {flowLines}
        {[...named].map(tile)}
      </div>
    </div>
  );
}
