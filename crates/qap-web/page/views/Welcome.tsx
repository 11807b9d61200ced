import { EXAMPLES, projectOf } from "../project/examples";
import { EMPTY } from "../project/project";
import { project } from "../state/history";
import { open } from "../state/keeping";

export function Welcome() {
  const shown = EXAMPLES.find(({ name }) => name === project.value.name);
  return (
    <section class="welcome" aria-label="Examples">
      <p>
        <strong>Put things that belong together close together.</strong>
        <span>This is an example. {shown?.about} Your own data never leave this computer.</span>
      </p>
      <div class="row">
        <div class="segments">
          {EXAMPLES.map((example) => (
            <button
              key={example.name}
              aria-pressed={example === shown}
              onClick={() => open(projectOf(example))}
            >
              {example.name}
            </button>
          ))}
        </div>
        <button onClick={() => open(EMPTY)}>Use your own data</button>
      </div>
    </section>
  );
}
