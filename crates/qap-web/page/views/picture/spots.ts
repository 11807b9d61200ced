// What the pictures of a floor, of groups and of blocks have in common.

import { useMemo } from "preact/hooks";

import { carried, cursor, isSameSpot, type Spot } from "../../state/moving";
import { partners } from "../../state/partners";
import type { Scene } from "../../state/scene";
import { isMoved, locationName } from "../layout/wording";

/** What a search by name has found. */
export interface Matches {
  facilities: Set<number>;
  locations: Set<number>;
}

export interface PictureProps {
  scene: Scene;
  /** Today's layout can only be looked at. */
  isFixed: boolean;
  zoom: number;
  matches: Matches;
}

export const facilitiesAt = ({ assignment }: Scene, { facility, location }: Spot): number[] =>
  facility !== null ? [facility] : [...assignment.keys()].filter((it) => assignment[it] === location);

export const nameOf = (scene: Scene, { facility, location }: Spot): string =>
  facility === null ? locationName(scene, location) : (scene.reading.facilities[facility] ?? "");

export const idOf = ({ facility, location }: Spot): string =>
  facility === null ? `location-${location}` : `facility-${facility}`;

/** Gives the attributes of each spot's element: its states as classes, and the same in words. */
export function useSpotAttributes({ scene, isFixed, matches }: PictureProps) {
  const { reading, evaluation } = scene;
  const locked = useMemo(() => new Set(reading.fixed), [reading]);
  const atFault = useMemo(() => new Set(evaluation.atFault), [evaluation]);
  const [current, carrying, related] = [cursor.value, carried.value, partners.value];

  return (spot: Spot, kind: string, more = "") => {
    const { facility, location } = spot;
    const states = {
      locked: facility !== null && locked.has(facility),
      moved: facility !== null && isMoved(scene, facility),
      broken: facility !== null && atFault.has(facility),
      found:
        (matches.locations.has(location) && (!!scene.floor || facility === null)) ||
        (facility !== null && matches.facilities.has(facility)),
      related: related.some(({ to }) => to === facility),
      carried: !isFixed && carrying?.facility === facility,
      current: isFixed ? facility !== null && current?.facility === facility : isSameSpot(spot, current),
    };
    const label = [
      facility === null ? nameOf(scene, spot) : `${nameOf(scene, spot)} at ${locationName(scene, location)}`,
      more,
      states.locked && "locked",
      states.moved && "moved",
      states.broken && "breaks a rule",
    ]
      .filter(Boolean)
      .join(", ");
    const classes = Object.entries(states).flatMap(([name, holds]) => (holds ? [name] : []));
    const looks = { class: [kind, ...classes].join(" "), title: label };
    const asOption = {
      role: "option",
      id: idOf(spot),
      "aria-label": label,
      "aria-selected": states.current,
    } as const;
    return { states, attributes: isFixed ? looks : { ...looks, ...asOption } };
  };
}
