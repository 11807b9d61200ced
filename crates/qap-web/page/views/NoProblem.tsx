import { statesProblem } from "../project/tables";
import { project } from "../state/history";
import { failure } from "../state/scene";
import { step } from "../state/shell";
import { Fault } from "./data/ReadingPanel";

/** Stands in for a step that needs a problem. */
export function NoProblem() {
  if (statesProblem(project.value) && !failure.value) {
    return (
      <p class="empty muted late" role="status">
        Reading…
      </p>
    );
  }
  return (
    <section class="card stack empty">
      <h2>{failure.value ? "The data cannot be read yet" : "There are no data yet"}</h2>
      {failure.value && <Fault failure={failure.value} />}
      <button class="primary" onClick={() => (step.value = "data")}>
        Go to the data
      </button>
    </section>
  );
}
