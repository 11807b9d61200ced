import { useState } from "preact/hooks";

import type { SearchSettings as Settings } from "../../project/project";
import { amend, project } from "../../state/history";
import { MOST_THREADS } from "../../state/search";
import { TextInput } from "../parts/TextInput";

const set = (changes: Partial<Settings>) =>
  amend((old) => ({ ...old, search: { ...old.search, ...changes } }));

export function SearchSettings({ algorithms }: { algorithms: string[] }) {
  const { algorithm, seed, threads, timeLimit, iterations, target, untilProved } = project.value.search;
  return (
    <details>
      <summary>Search settings</summary>
      <div class="fields two">
        <NumberField
          label="Time limit in seconds"
          hint="Automatic"
          value={timeLimit}
          range={[0.001, 1e9]}
          onCommit={(timeLimit) => set({ timeLimit })}
        />
        <NumberField
          label="Cores"
          hint="All"
          value={threads}
          range={[1, MOST_THREADS]}
          isWhole
          onCommit={(threads) => set({ threads })}
        />
        <label class="field">
          <span>Method</span>
          <select value={algorithm} onChange={(event) => set({ algorithm: event.currentTarget.value })}>
            {algorithms.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <NumberField
          label="Seed"
          hint="1"
          value={seed}
          range={[0, 1e15]}
          isWhole
          onCommit={(seed) => set({ seed: seed ?? 1 })}
        />
        <NumberField
          label="Iterations"
          hint="No limit"
          value={iterations}
          range={[1, 1e15]}
          isWhole
          onCommit={(iterations) => set({ iterations })}
        />
        <label class="field">
          <span>Stop at this cost</span>
          <TextInput
            value={target ?? ""}
            placeholder="None"
            onCommit={(text) => set({ target: text.trim() || null })}
          />
        </label>
        <label class="switch">
          <input
            type="checkbox"
            checked={untilProved}
            onChange={(event) => set({ untilProved: event.currentTarget.checked })}
          />
          Go on until it is proved optimal. Above about 20 things, that can take days.
        </label>
      </div>
    </details>
  );
}

interface Props {
  label: string;
  hint: string;
  value: number | null;
  range: [least: number, most: number];
  isWhole?: boolean;
  onCommit: (value: number | null) => void;
}

function NumberField({ label, hint, value, range: [least, most], isWhole, onCommit }: Props) {
  const [isRefused, setRefused] = useState(false);
  const commit = (text: string) => {
    const number = text.trim() ? Number(text) : null;
    const isValid =
      number === null || (number >= least && number <= most && (!isWhole || Number.isInteger(number)));
    setRefused(!isValid);
    if (isValid) onCommit(number);
  };
  return (
    <label class="field">
      <span>{label}</span>
      <TextInput inputMode="decimal" value={value?.toString() ?? ""} placeholder={hint} onCommit={commit} />
      {isRefused && (
        <span class="worse" role="alert">
          Give a {isWhole ? "whole " : ""}number from {least} to {most.toLocaleString("en")}.
        </span>
      )}
    </label>
  );
}
