import { useEffect, useState } from "preact/hooks";

import { amount, capitalised, count } from "../../format";
import { putBack } from "../../state/moving";
import type { Scene } from "../../state/scene";
import { type Outcome, outcome, running, startSearch, stopSearch } from "../../state/search";
import { Message, plainText } from "../data/Message";
import { Warnings } from "../data/Warnings";
import { Icon } from "../parts/Icon";
import { SearchSettings } from "./SearchSettings";
import { costNoun, costText, difference, isWorse, movedFacilities, partsOfCost, standing } from "./wording";

const ENDINGS: Record<string, string> = {
  stalled: "It had stopped improving.",
  time: "Its time was up.",
  target: "It reached the target.",
  changed: "Your change ended it.",
  interrupted: "You stopped it, and its best is kept.",
};

export function ResultPanel({ scene }: { scene: Scene }) {
  const { evaluation, project, reading } = scene;
  const [title, explanation] = standing(scene);
  const tone = evaluation.brokenCount > 0 || reading.conflict ? "bad" : evaluation.isOptimal ? "good" : "";
  const change = project.layout && difference(scene, evaluation);
  const parts = partsOfCost(scene);
  const search = (isAfresh: boolean) => {
    putBack();
    void startSearch(isAfresh);
  };
  return (
    <section class="card stack result" aria-labelledby="result-title">
      <div>
        <h2 id="result-title">{capitalised(costNoun(scene))}</h2>
        <p class="cost">{costText(evaluation)}</p>
        {change && evaluation.gain && (
          <p class="saving">
            <strong class={isWorse(evaluation) ? "worse" : "better"}>{capitalised(change)}</strong>
            <span class="muted">
              {" "}
              against today’s {amount(evaluation.gain.on)}, with{" "}
              {count(movedFacilities(scene).length, "move")}
              {scene.today?.evaluation.brokenCount ? ". Today’s layout breaks rules." : ""}
            </span>
          </p>
        )}
        {parts.length > 0 && (
          <ul class="lines parts" aria-label={`The parts of the ${costNoun(scene)}`}>
            {parts.map(([name, cost]) => (
              <li key={name}>
                <span>{name}</span> <b>{cost}</b>
              </li>
            ))}
          </ul>
        )}
      </div>
      <div class={`callout ${tone}`}>
        {tone && <Icon name={tone === "good" ? "check" : "alert"} />}
        <div class="standing">
          <strong>{title}</strong>
          {!reading.conflict &&
            evaluation.broken.slice(0, 5).map((rule, index) => <p key={index}>{plainText(rule)}.</p>)}
          {reading.conflict && <p class="message">{capitalised(plainText(reading.conflict))}</p>}
          <p>{explanation}</p>
        </div>
      </div>
      <Warnings reading={reading} />
      <div class="row actions">
        <button
          class={running.value || !evaluation.isOptimal ? "primary" : undefined}
          disabled={!!reading.conflict}
          onClick={() => (running.value ? stopSearch() : search(false))}
        >
          {running.value
            ? "Stop and keep the best"
            : evaluation.isOptimal
              ? "Search again"
              : project.layout
                ? "Improve this layout"
                : "Find the best layout"}
        </button>
        {project.layout && !running.value && !evaluation.isOptimal && (
          <button disabled={!!reading.conflict} onClick={() => search(true)}>
            Search afresh
          </button>
        )}
      </div>
      {running.value && <Clock {...running.value} />}
      <div role="status" class="ending">
        {running.value && <span class="unseen">Searching</span>}
        {outcome.value && <Ending {...outcome.value} />}
        {outcome.value && (
          <span class="unseen">{`${title}. The ${costNoun(scene)} is ${costText(evaluation)}.`}</span>
        )}
      </div>
      <SearchSettings algorithms={reading.algorithms} />
    </section>
  );
}

function Clock({ since, threads }: { since: number; threads: number }) {
  const [now, setNow] = useState(since);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 500);
    return () => clearInterval(timer);
  }, []);
  return (
    <p class="muted searching">
      Searching on {count(threads, "core")}: {Math.floor((now - since) / 1000)} s
    </p>
  );
}

function Ending({ stop, seconds, iterations, failure }: Outcome) {
  if (failure) {
    return (
      <div class="callout bad">
        <Message message={failure.pieces} />
      </div>
    );
  }
  const effort = stop === "iterations" && iterations ? ` for ${count(iterations, "iteration")}` : "";
  return (
    <p class="muted">
      The search took {seconds.toFixed(1)} s{effort}. {ENDINGS[stop]}
    </p>
  );
}
