import { carried, pendingMove, prospect } from "../../state/moving";
import type { Scene } from "../../state/scene";
import { difference, isWorse } from "../layout/wording";
import { dragPoint } from "./useMoving";

/** Follows the pointer during a drag, with what a drop would do. */
export function Ghost({ scene }: { scene: Scene }) {
  const [point, carrying, verdict] = [
    dragPoint.value,
    carried.value,
    pendingMove.value && prospect.value?.verdict,
  ];
  if (!point || !carrying) return null;
  return (
    <div class="ghost" style={{ left: `${point.x}px`, top: `${point.y}px` }} aria-hidden="true">
      <b>{scene.reading.facilities[carrying.facility]}</b>
      {verdict && <span class={isWorse(verdict) ? "worse" : "better"}>{difference(scene, verdict)}</span>}
      {verdict && verdict.brokenCount > 0 && <span class="worse">Breaks a rule</span>}
    </div>
  );
}
