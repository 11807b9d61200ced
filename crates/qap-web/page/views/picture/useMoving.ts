// Turns the pointer and the keys on a picture into selections and moves.

import { signal } from "@preact/signals";
import { useRef } from "preact/hooks";

import {
  carried,
  cursor,
  drop,
  pickUp,
  pointAt,
  putBack,
  reveal,
  type Spot,
  toggleLocks,
} from "../../state/moving";
import type { Scene } from "../../state/scene";
import { facilitiesAt, idOf, nameOf } from "./spots";

/** A press becomes a drag after this many pixels. */
const DRAG = 5;
/** A drag this near to the picture's edge scrolls it. */
const EDGE = 28;

export type Direction = [x: number, y: number];

const ARROWS: Record<string, Direction> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Where the pointer is, during a drag. */
export const dragPoint = signal<{ x: number; y: number } | null>(null);

export interface Geometry {
  /** What is at a point of the window. */
  spotAt: (x: number, y: number) => Spot | null;
  /** Without a spot to go from, the first. */
  neighbour: (from: Spot | null, direction: Direction) => Spot | null;
  /** Whether a drag from this spot moves it. Otherwise it scrolls the picture. */
  isDraggable: (spot: Spot) => boolean;
}

/** The attributes of a picture's scrolling element. */
export function useMoving(scene: Scene, isFixed: boolean, { spotAt, neighbour, isDraggable }: Geometry) {
  const press = useRef<{ x: number; y: number; spot: Spot | null; action: "tap" | "move" | "scroll" } | null>(
    null,
  );

  function onPointerDown(event: PointerEvent): void {
    const box = event.currentTarget as HTMLElement;
    const { left, top } = box.getBoundingClientRect();
    const isOnScrollBar = event.clientX - left > box.clientWidth || event.clientY - top > box.clientHeight;
    if (event.button !== 0 || !event.isPrimary || isOnScrollBar) return;
    press.current = {
      x: event.clientX,
      y: event.clientY,
      spot: spotAt(event.clientX, event.clientY),
      action: "tap",
    };
    box.setPointerCapture(event.pointerId);
  }

  function onPointerMove(event: PointerEvent): void {
    const [box, held, { clientX: x, clientY: y }] = [
      event.currentTarget as HTMLElement,
      press.current,
      event,
    ];
    if (!held) {
      if (carried.peek()) pointAt(spotAt(x, y));
      return;
    }
    if (held.action === "tap" && Math.hypot(x - held.x, y - held.y) > DRAG) {
      const facility = held.spot && !carried.peek() && isDraggable(held.spot) ? held.spot.facility : null;
      held.action = facility === null ? "scroll" : "move";
      if (facility !== null) pickUp(facility);
    }
    if (held.action === "scroll") {
      box.scrollBy(held.x - x, held.y - y);
      Object.assign(held, { x, y });
    } else if (held.action === "move" && carried.peek()) {
      const { left, right, top, bottom } = box.getBoundingClientRect();
      const push = (at: number, low: number, high: number) =>
        Math.min(0, at - low - EDGE) + Math.max(0, at - high + EDGE);
      box.scrollBy(push(x, left, right) / 2, push(y, top, bottom) / 2);
      dragPoint.value = { x, y };
      pointAt(x > left && x < right && y > top && y < bottom ? spotAt(x, y) : null);
    }
  }

  function onPointerUp(): void {
    const held = press.current;
    press.current = dragPoint.value = null;
    if (held?.action === "tap") pointAt(held.spot);
    if (held && held.action !== "scroll") drop();
  }

  function onPointerCancel(): void {
    if (press.current?.action === "move") putBack();
    press.current = dragPoint.value = null;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const [spot, direction] = [cursor.peek(), ARROWS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction) {
      const next = neighbour(spot, direction);
      if (next) reveal(next);
    } else if (event.key === "Enter" || event.key === " ") {
      if (carried.peek()) drop();
      else if (spot && spot.facility !== null) pickUp(spot.facility);
    } else if (event.key.toLowerCase() === "l" && spot && !carried.peek()) {
      toggleLocks(scene, facilitiesAt(scene, spot), nameOf(scene, spot));
    } else {
      if (event.key === "Escape" && !carried.peek()) pointAt(null);
      return;
    }
    event.preventDefault();
  }

  if (isFixed) return { role: "group", tabIndex: 0, "aria-label": "Today’s layout" } as const;
  return {
    role: "listbox",
    tabIndex: 0,
    "aria-label": "The layout",
    "aria-describedby": "picture-keys",
    "aria-activedescendant": cursor.value ? idOf(cursor.value) : undefined,
    ...{ onPointerDown, onPointerMove, onPointerUp, onPointerCancel, onKeyDown },
  } as const;
}
