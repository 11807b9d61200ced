// The tables below the picture.

import { useMemo } from "preact/hooks";

import { amount, count, roughly } from "../../format";
import { withTypedTable } from "../../project/tables";
import { change } from "../../state/history";
import { placedOf, placeName, type Scene } from "../../state/scene";
import { Paged } from "../parts/Paged";
import { FacilityLink } from "./FacilityLink";
import { costNoun, locationName, movedFacilities, todayName } from "./wording";

const FIRST = 8;

export function Details({ scene }: { scene: Scene }) {
  return (
    <div class="details">
      <Moves scene={scene} />
      <Shares scene={scene} />
      {!scene.reading.maximizes && scene.evaluation.costliest.length > 0 && <CostliestFlows scene={scene} />}
    </div>
  );
}

function Moves({ scene }: { scene: Scene }) {
  const { today, assignment, reading } = scene;
  const moved = useMemo(() => movedFacilities(scene), [today, assignment]);
  const keepAsToday = () => {
    const rows = reading.facilities.map((name, facility) => {
      const place = placeName(reading, placedOf(scene), facility);
      return [name, ...(scene.blocks ? place.split(",") : [place])];
    });
    const headings = scene.blocks ? ["x", "y", "width", "height"] : ["Location"];
    change("take this as today’s layout", (old) =>
      withTypedTable(old, "Today", "start", [["Facility", ...headings], ...rows]),
    );
  };
  return (
    <section class="card stack" aria-labelledby="moves-title">
      <div class="heading">
        <h2 id="moves-title">What moves</h2>
        {today && <span class="muted">{count(moved.length, "move")}</span>}
      </div>
      {!today && (
        <p class="muted">
          To see the saving and the moves, add today’s layout under Data. Or drag everything to where it is
          now, and take that.
        </p>
      )}
      {!today && <button onClick={keepAsToday}>Take this as today’s layout</button>}
      {today && moved.length === 0 && <p class="muted">Everything is where it is today.</p>}
      {today && moved.length > 0 && (
        <Paged items={moved} first={FIRST}>
          {(shown) => (
            <table class="figures">
              <thead>
                <tr>
                  <th>What</th>
                  <th>From</th>
                  <th>To</th>
                </tr>
              </thead>
              <tbody>
                {shown.map((facility) => (
                  <tr key={facility}>
                    <td>
                      <FacilityLink scene={scene} facility={facility} />
                    </td>
                    <td>{todayName(scene, facility)}</td>
                    <td>{locationName(scene, assignment[facility])}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          )}
        </Paged>
      )}
    </section>
  );
}

function Shares({ scene }: { scene: Scene }) {
  const { shares, ranking } = scene.evaluation;
  const size = (facility: number | undefined) => Math.abs(shares[facility ?? 0] ?? 0);
  return (
    <section class="card stack" aria-labelledby="shares-title">
      <h2 id="shares-title">What {costNoun(scene)}s most</h2>
      <Paged items={ranking} first={FIRST}>
        {(shown) => (
          <table class="figures">
            <thead>
              <tr>
                <th>What</th>
                <th>Where</th>
                <th class="number" title="Half of each of its flows, and the cost of its place">
                  Share
                </th>
              </tr>
            </thead>
            <tbody>
              {shown.map((facility, rank) => (
                <tr key={rank}>
                  <td>
                    <FacilityLink scene={scene} facility={facility} />
                  </td>
                  <td>{locationName(scene, scene.assignment[facility])}</td>
                  <td class="number bar" style={{ "--part": size(facility) / (size(ranking[0]) || 1) }}>
                    {roughly(shares[facility] ?? 0)}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </Paged>
    </section>
  );
}

function CostliestFlows({ scene }: { scene: Scene }) {
  return (
    <section class="card stack" aria-labelledby="flows-title">
      <h2 id="flows-title">The costliest flows</h2>
      <Paged items={scene.evaluation.costliest} first={FIRST}>
        {(shown) => (
          <table class="figures">
            <thead>
              <tr>
                <th>From</th>
                <th>To</th>
                <th class="number">Flow</th>
                <th class="number">Cost</th>
              </tr>
            </thead>
            <tbody>
              {shown.map((flow, rank) => (
                <tr key={rank}>
                  {[flow.from, flow.to].map((facility, end) => (
                    <td key={end}>
                      <FacilityLink scene={scene} facility={facility} />
                    </td>
                  ))}
                  <td class="number">{amount(flow.amount)}</td>
                  <td class="number">{roughly(flow.cost)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </Paged>
    </section>
  );
}
