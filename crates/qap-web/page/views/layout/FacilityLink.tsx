import { reveal, spotOf } from "../../state/moving";
import type { Scene } from "../../state/scene";

/** A name that leads to its place in the picture. */
export function FacilityLink({ scene, facility }: { scene: Scene; facility: number }) {
  const show = () => {
    reveal(spotOf(scene, facility), true);
    document.querySelector<HTMLElement>("[role=listbox]")?.focus();
  };
  return (
    <button class="link" onClick={show}>
      {scene.reading.facilities[facility]}
    </button>
  );
}
