// Below the picture: what can be done with the selection, or what the move under way would do.

import { capitalised, count } from "../../format";
import {
  areLocked,
  carried,
  describeMove,
  drop,
  pendingMove,
  pickUp,
  prospect,
  putBack,
  selected,
  type Spot,
  toggleLocks,
} from "../../state/moving";
import type { Scene } from "../../state/scene";
import { plainText } from "../data/Message";
import { Icon } from "../parts/Icon";
import { facilitiesAt, nameOf } from "../picture/spots";
import { costNoun, costText, difference, isWorse, locationName } from "./wording";

const focusPicture = () =>
  document.querySelector<HTMLElement>("[role=listbox]")?.focus({ preventScroll: true });

export function MoveBar({ scene }: { scene: Scene }) {
  const [carrying, spot] = [carried.value, selected.value];
  return (
    <div class="move-bar">
      <div role="status">{carrying && <Prospect scene={scene} facility={carrying.facility} />}</div>
      {carrying ? (
        <div class="row">
          <button
            class="primary"
            disabled={!pendingMove.value}
            onClick={() => {
              drop();
              focusPicture();
            }}
          >
            Put it there
          </button>
          <button
            onClick={() => {
              putBack();
              focusPicture();
            }}
          >
            Cancel
          </button>
        </div>
      ) : spot ? (
        <Selection scene={scene} spot={spot} />
      ) : (
        <p class="muted">Select something to move or lock it, or drag it to another place.</p>
      )}
      <p id="picture-keys" class={carrying || spot ? "unseen" : "muted keys"}>
        In the picture, <kbd>arrows</kbd> select, <kbd>Enter</kbd> picks up and puts down, and <kbd>L</kbd>{" "}
        locks.
      </p>
    </div>
  );
}

function Prospect({ scene, facility }: { scene: Scene; facility: number }) {
  const [move, known] = [pendingMove.value, prospect.value];
  if (!move || !known)
    return (
      <p>
        Choose a new place for <b>{scene.reading.facilities[facility]}</b>.
      </p>
    );
  const { verdict } = known;
  const [first] = verdict.broken;
  return (
    <div class="prospect">
      <p>
        {capitalised(describeMove(scene, facility, known.target))}:{" "}
        <strong class={isWorse(verdict) ? "worse" : "better"}>
          {difference(scene, verdict) ?? `${costNoun(scene)} ${costText(verdict)}`}
        </strong>
      </p>
      {first && (
        <p class="worse">
          <Icon name="alert" /> Breaks {count(verdict.brokenCount, "rule")}:{" "}
          {verdict.broken.slice(0, 2).map(plainText).join("; ")}
        </p>
      )}
    </div>
  );
}

function Selection({ scene, spot }: { scene: Scene; spot: Spot }) {
  const [{ facility }, held, name] = [spot, facilitiesAt(scene, spot), nameOf(scene, spot)];
  return (
    <>
      <p>
        <b>{name}</b>{" "}
        {facility !== null ? `at ${locationName(scene, spot.location)}` : `holds ${held.length || "nothing"}`}
      </p>
      <div class="row">
        {facility !== null && (
          <button
            onClick={() => {
              pickUp(facility);
              focusPicture();
            }}
          >
            Move
          </button>
        )}
        {held.length > 0 && (
          <button onClick={() => toggleLocks(scene, held, name)}>
            <Icon name="lock" />
            {areLocked(scene, held) ? "Unlock" : facility === null ? "Lock them here" : "Lock here"}
          </button>
        )}
      </div>
    </>
  );
}
