import { effect, signal } from "@preact/signals";

import type { CostedFlow } from "../engine/types";
import { selected } from "./moving";
import { evaluator, placedOf, scene } from "./scene";

/** The heaviest flows of the selected facility. */
export const partners = signal<CostedFlow[]>([]);

effect(() => {
  const [shown, facility] = [scene.value, selected.value?.facility ?? null];
  if (partners.peek()[0]?.from !== facility) partners.value = [];
  if (!shown || facility === null) return;
  let isWanted = true;
  // Should this fail, so does the scene's next evaluation, which tells the user.
  void evaluator
    .call(shown.project.files, "partners", placedOf(shown), facility)
    .catch(() => [])
    .then((flows) => isWanted && (partners.value = flows));
  return () => void (isWanted = false);
});
