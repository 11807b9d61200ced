// A card for each location with a capacity: its load, and what it holds.

import { useLayoutEffect, useMemo, useState } from "preact/hooks";

import type { Load } from "../../engine/types";
import { amount } from "../../format";
import { cursor, revealed, type Spot } from "../../state/moving";
import { Icon } from "../parts/Icon";
import { idOf, nameOf, type PictureProps, useSpotAttributes } from "./spots";
import { useMoving } from "./useMoving";

/** The cards on one page, and the names on all of them. Searching and the arrow keys reach the rest. */
const CARDS = 60;
const NAMES = 720;

export function Groups(props: PictureProps) {
  const { scene, isFixed, zoom } = props;
  const { locations, sizes } = scene.reading;
  const members = useMemo(() => {
    const all = locations.map((): number[] => []);
    scene.assignment.forEach((location, facility) => all[location]?.push(facility));
    return all;
  }, [scene.assignment, locations]);

  const moving = useMoving(scene, isFixed, {
    spotAt: (x, y) => {
      const data = (name: string) =>
        document
          .elementFromPoint(x, y)
          ?.closest(`[role=listbox] [data-${name}]`)
          ?.getAttribute(`data-${name}`);
      const [location, facility] = [data("location"), data("facility")];
      return location ? { location: Number(location), facility: facility ? Number(facility) : null } : null;
    },
    // Left and right go from card to card, and up and down through one.
    neighbour: (from, [dx, dy]) => {
      const location = from ? from.location + dx : 0;
      const held = members[location];
      if (!held || !from || dx !== 0) return held ? { location, facility: null } : null;
      const rank = (from.facility === null ? -1 : held.indexOf(from.facility)) + dy;
      return rank < held.length ? { location, facility: held[rank] ?? null } : null;
    },
    isDraggable: () => true,
  });

  const [wantedPage, setPage] = useState(0);
  const pages = Math.ceil(locations.length / CARDS);
  const page = Math.min(wantedPage, pages - 1);
  useLayoutEffect(() => {
    const spot = cursor.peek();
    if (!spot) return;
    setPage(Math.floor(spot.location / CARDS));
    requestAnimationFrame(() => document.getElementById(idOf(spot))?.scrollIntoView({ block: "nearest" }));
  }, [revealed.value]);

  const describe = useSpotAttributes(props);
  const listed = Math.floor(NAMES / Math.min(locations.length, CARDS));
  const chip = (spot: Spot & { facility: number }) => {
    const size = sizes?.[spot.facility] ?? 1;
    const { states, attributes } = describe(spot, "chip", size === 1 ? "" : `size ${amount(size)}`);
    return (
      <div key={spot.facility} {...attributes} data-facility={spot.facility}>
        <span>{nameOf(scene, spot)}</span>
        {size !== 1 && <small>{amount(size)}</small>}
        {states.locked && <Icon name="lock" />}
        {states.broken && <Icon name="alert" />}
      </div>
    );
  };
  const card = (load: Load, index: number) => {
    const location = page * CARDS + index;
    const held = members[location] ?? [];
    const shown = held.filter((facility, rank) => rank < listed || facility === cursor.value?.facility);
    const words =
      load.fullness + (load.isOverloaded ? ", too full" : "") + (load.isUnderloaded ? ", too empty" : "");
    const { states, attributes } = describe({ location, facility: null }, "group-head", words);
    const classes = [
      "group",
      (load.isOverloaded || load.isUnderloaded) && "overloaded",
      states.current && "current",
    ]
      .filter(Boolean)
      .join(" ");
    return (
      <div
        key={location}
        class={classes}
        role="group"
        aria-label={locations[location]}
        data-location={location}
      >
        <div {...attributes}>
          <b>{locations[location]}</b>
          <small>{words}</small>
          <span
            class="meter"
            style={{ "--part": load.capacity === null ? 0 : Math.min(1, load.load / load.capacity || 0) }}
          />
        </div>
        {shown.map((facility) => chip({ location, facility }))}
        {shown.length < held.length && (
          <small aria-hidden="true">and {amount(held.length - shown.length)} more</small>
        )}
      </div>
    );
  };

  return (
    <>
      <div class="picture groups" style={{ fontSize: `${zoom}em` }} {...moving}>
        {scene.evaluation.loads?.slice(page * CARDS, (page + 1) * CARDS).map(card)}
      </div>
      {pages > 1 && (
        <div class="row pager">
          <button disabled={page === 0} onClick={() => setPage(page - 1)}>
            Previous
          </button>
          <span class="muted">
            Page {page + 1} of {amount(pages)}
          </span>
          <button disabled={page === pages - 1} onClick={() => setPage(page + 1)}>
            Next
          </button>
        </div>
      )}
    </>
  );
}
