import { amount } from "../../format";
import type { Scene } from "../../state/scene";
import { costNoun } from "../layout/wording";
import { Icon } from "../parts/Icon";
import { showsCostliest } from "./FlowLines";

export function Legend({ scene }: { scene: Scene }) {
  const { floor, today, reading, project } = scene;
  const flows =
    floor &&
    (floor.flows.shown.length < floor.flows.count
      ? `The ${floor.flows.shown.length} heaviest of ${amount(floor.flows.count)} flows`
      : "Flows, wider if heavier");
  return (
    <ul class="legend">
      {floor && (
        <li>
          <span class={`swatch line ${showsCostliest(scene) ? "costly" : ""}`} />
          {showsCostliest(scene) ? "The costliest flows" : flows}
        </li>
      )}
      {floor && (
        <li class="of-overview">
          <span class="swatch ramp" />
          From the least to the greatest share of the {costNoun(scene)}. Zoom in for names.
        </li>
      )}
      {today && project.layout && (
        <li class="of-names">
          <span class="swatch moved" />
          Moved
        </li>
      )}
      {reading.fixed.length > 0 && (
        <li class="of-names">
          <Icon name="lock" />
          Locked
        </li>
      )}
      {floor?.tiles.notes.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}
