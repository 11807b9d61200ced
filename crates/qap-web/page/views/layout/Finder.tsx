import { useState } from "preact/hooks";

import type { Reading } from "../../engine/types";
import { amount } from "../../format";
import { reveal, spotOf } from "../../state/moving";
import type { Scene } from "../../state/scene";
import type { Matches } from "../picture/spots";

/** The names that contain the query. Exact matches come first. */
export function findByName({ facilities, locations }: Reading, query: string): Matches {
  const sought = query.trim().toLowerCase();
  const among = (names: string[]) => {
    const found = sought
      ? [...names.keys()].filter((index) => names[index]?.toLowerCase().includes(sought))
      : [];
    return new Set([...found.filter((index) => names[index]?.length === sought.length), ...found]);
  };
  return { facilities: among(facilities), locations: among(locations) };
}

interface Props {
  scene: Scene;
  query: string;
  matches: Matches;
  onQuery: (query: string) => void;
}

export function Finder({ scene, query, matches, onQuery }: Props) {
  const [visited, setVisited] = useState(0);
  const total = matches.facilities.size + matches.locations.size;
  const next = (event: Event) => {
    event.preventDefault();
    if (total === 0) return;
    const facility = [...matches.facilities][visited % total];
    const location = [...matches.locations][(visited % total) - matches.facilities.size] ?? 0;
    const tenant = scene.floor ? scene.assignment.indexOf(location) : -1;
    reveal(
      facility === undefined ? { location, facility: tenant < 0 ? null : tenant } : spotOf(scene, facility),
      true,
    );
    setVisited(visited + 1);
  };
  return (
    <form class="finder" role="search" onSubmit={next}>
      <input
        type="search"
        aria-label="Find by name"
        placeholder="Find by name"
        value={query}
        onInput={(event) => {
          onQuery(event.currentTarget.value);
          setVisited(0);
        }}
      />
      {total > 0 && <button>{visited > 0 && total > 1 ? "Next" : "Show"}</button>}
      <span class="muted" role="status">
        {query.trim() &&
          (visited > 0 && total > 0
            ? `${((visited - 1) % total) + 1} of ${amount(total)}`
            : `${amount(total)} found`)}
      </span>
    </form>
  );
}
