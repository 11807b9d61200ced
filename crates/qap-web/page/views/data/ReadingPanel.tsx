import type { ComponentChildren } from "preact";

import type { Failure } from "../../engine/failure";
import { hasFlows, hasLocations } from "../../project/tables";
import { project } from "../../state/history";
import { failure, isReading, scene, update } from "../../state/scene";
import { step } from "../../state/shell";
import { Icon } from "../parts/Icon";
import { Message, plainText } from "./Message";
import { Warnings } from "./Warnings";

export function ReadingPanel() {
  const [reading, fault] = [scene.value?.reading, failure.value];
  const [summary, ...rest] = reading?.notes ?? [];
  const notes = fault?.notes ?? rest;
  return (
    <section class="card stack" aria-labelledby="reading-title" aria-busy={isReading.value}>
      <div class="heading">
        <h2 id="reading-title">{reading || fault ? "What was read" : "What you need"}</h2>
        {isReading.value && <span class="muted late">Reading…</span>}
      </div>
      {!reading && !(hasFlows(project.value) && hasLocations(project.value)) && <Needs />}
      <div role="status">
        {fault && <Fault failure={fault} />}
        {summary && (
          <p class="callout good">
            <Icon name="check" />
            {plainText(summary)}.
          </p>
        )}
      </div>
      {reading && <Warnings reading={reading} />}
      {reading?.conflict && (
        <div class="callout bad">
          <Message message={reading.conflict} />
        </div>
      )}
      {notes.length > 0 && (
        <ul class="notes" aria-label="Notes">
          {notes.map((note, index) => (
            <li key={index}>
              <Message message={note} />
            </li>
          ))}
        </ul>
      )}
      {reading && (
        <button class="primary" onClick={() => (step.value = "layout")}>
          Go to the layout
        </button>
      )}
    </section>
  );
}

export function Fault({ failure }: { failure: Failure }) {
  return (
    <div class="callout bad">
      <Icon name="alert" />
      <div class="stack">
        <Message message={failure.pieces} />
        {failure.isCrash && <button onClick={() => void update()}>Try again</button>}
      </div>
    </div>
  );
}

function Needs() {
  const need = (isMet: boolean, words: ComponentChildren) => (
    <li class={isMet ? "met" : undefined}>
      <Icon name={isMet ? "check" : "plus"} />
      <span>
        <span class="unseen">{isMet ? "Given: " : "Missing: "}</span>
        {words}
      </span>
    </li>
  );
  return (
    <ul class="needs">
      {need(
        hasFlows(project.value),
        <>
          <strong>Flows.</strong> How much goes between the things to place, such as rows of from, to and
          trips.
        </>,
      )}
      {need(
        hasLocations(project.value),
        <>
          <strong>Locations.</strong> Their x and y, the distances between them, or what each holds, such as
          the seats at each table.
        </>,
      )}
    </ul>
  );
}
