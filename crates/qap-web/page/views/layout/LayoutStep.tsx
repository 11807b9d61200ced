import { Details } from "./Details";
import { NoProblem } from "../NoProblem";
import { scene } from "../../state/scene";
import { ResultPanel } from "./ResultPanel";
import { RulesPanel } from "./RulesPanel";
import { SelectionPanel } from "./SelectionPanel";
import { Stage } from "./Stage";

export function LayoutStep() {
  const shown = scene.value;
  if (!shown) return <NoProblem />;
  return (
    <div class="layout-step">
      <ResultPanel scene={shown} />
      <Stage scene={shown} />
      <div class="stack side">
        <SelectionPanel scene={shown} />
        <RulesPanel scene={shown} />
      </div>
      <Details scene={shown} />
    </div>
  );
}
