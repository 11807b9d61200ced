import type { CostedFlow } from "../../engine/types";
import { amount, roughly } from "../../format";
import type { Scene } from "../../state/scene";
import { selected } from "../../state/moving";
import { Paged } from "../parts/Paged";
import { FacilityLink } from "./FacilityLink";
import { partners } from "../../state/partners";
import { costNoun, locationName } from "./wording";

export function SelectionPanel({ scene }: { scene: Scene }) {
  const facility = selected.value?.facility ?? null;
  if (facility === null) return null;
  const row = ({ to, amount: flow, cost }: CostedFlow) => (
    <tr key={to}>
      <td>
        <FacilityLink scene={scene} facility={to} />
      </td>
      <td>{locationName(scene, scene.assignment[to])}</td>
      <td class="number">{amount(flow)}</td>
      <td class="number">{roughly(cost)}</td>
    </tr>
  );
  return (
    <section class="card stack" aria-labelledby="selection-title">
      <h2 id="selection-title">Flows of {scene.reading.facilities[facility]}</h2>
      {partners.value.length === 0 ? (
        <p class="muted">It has none.</p>
      ) : (
        <Paged key={facility} items={partners.value} first={5}>
          {(shown) => (
            <table class="figures">
              <thead>
                <tr>
                  <th>With</th>
                  <th>At</th>
                  <th class="number">Flow</th>
                  <th class="number capitalised">{costNoun(scene)}</th>
                </tr>
              </thead>
              <tbody>{shown.map(row)}</tbody>
            </table>
          )}
        </Paged>
      )}
    </section>
  );
}
