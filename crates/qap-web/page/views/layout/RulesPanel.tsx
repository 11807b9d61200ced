import { useId, useMemo, useState } from "preact/hooks";

import type { Rule } from "../../engine/types";
import { amount } from "../../format";
import { isLock, withoutRules, withRules } from "../../project/project";
import { change, project } from "../../state/history";
import { selected } from "../../state/moving";
import type { Scene } from "../../state/scene";
import { Message } from "../data/Message";
import { SettingControl } from "../data/SettingControl";
import { controlFor } from "../data/vocabulary";
import { Icon, IconButton } from "../parts/Icon";
import { Paged } from "../parts/Paged";
import { targetOf, verbOf } from "./wording";

/** Beyond this many names, one is typed and not chosen from a list. */
const LISTED = 300;
const MOST_MOVES = controlFor("max_moves", null);

export function RulesPanel({ scene }: { scene: Scene }) {
  const { rules } = project.value;
  const [inTables, countInTables] = scene.reading.tableRules;
  const verb = (rule: Rule) => verbOf(scene, rule);
  const describe = (rule: Rule) => `${rule.facility} ${verb(rule)} ${targetOf(scene, rule)}`;
  const remove = (rule: Rule) =>
    change(`remove the rule that ${describe(rule)}`, (old) => withoutRules(old, (it) => it === rule));
  return (
    <section class="card stack" aria-labelledby="rules-title">
      <div class="heading">
        <h2 id="rules-title">Rules</h2>
        {rules.filter(isLock).length > 1 && (
          <button class="link" onClick={() => change("unlock all", (old) => withoutRules(old, isLock))}>
            Unlock all
          </button>
        )}
      </div>
      {rules.length + countInTables === 0 && (
        <p class="muted">None yet. Lock what is settled, or add a rule.</p>
      )}
      {rules.length > 0 && (
        <Paged items={rules} first={8}>
          {(shown) => (
            <ul class="lines">
              {shown.map((rule, index) => (
                <li key={index}>
                  <span>
                    <b>{rule.facility}</b> {verb(rule)} <b>{targetOf(scene, rule)}</b>{" "}
                    {isLock(rule) && <Icon name="lock" />}
                  </span>
                  <IconButton
                    icon="close"
                    label={`Remove the rule that ${describe(rule)}`}
                    onClick={() => remove(rule)}
                  />
                </li>
              ))}
            </ul>
          )}
        </Paged>
      )}
      {countInTables > 0 && (
        <details>
          <summary>{amount(countInTables)} in your tables</summary>
          <ul class="notes">
            {inTables.map((rule, index) => (
              <li key={index}>
                <Message message={rule} />
              </li>
            ))}
          </ul>
        </details>
      )}
      {scene.today && !scene.blocks && MOST_MOVES && <SettingControl control={MOST_MOVES} />}
      <details>
        <summary>Add a rule</summary>
        <NewRule key={!scene.blocks} scene={scene} />
      </details>
    </section>
  );
}

function NewRule({ scene: { reading } }: { scene: Scene }) {
  const [rule, setRule] = useState({ facility: "", kind: reading.ruleKinds[0]?.name ?? "", target: "" });
  const [distance, setDistance] = useState("");
  const kind = reading.ruleKinds.find(({ name }) => name === rule.kind);
  const facility = rule.facility || (reading.facilities[selected.value?.facility ?? -1] ?? "");
  const add = (event: Event) => {
    event.preventDefault();
    change("add a rule", (old) =>
      withRules(old, [{ ...rule, facility, ...(kind?.hasDistance && { distance }) }]),
    );
    setRule({ ...rule, facility: "", target: "" });
  };
  const setKind = (name: string) => {
    const keepsTarget = reading.ruleKinds.find((it) => it.name === name)?.isOfPair === kind?.isOfPair;
    setRule({ ...rule, kind: name, target: keepsTarget ? rule.target : "" });
  };
  return (
    <form class="fields" onSubmit={add}>
      <NameField
        label="What"
        names={reading.facilities}
        value={facility}
        onInput={(facility) => setRule({ ...rule, facility })}
      />
      <label class="field">
        <span>Rule</span>
        <select value={rule.kind} onChange={(event) => setKind(event.currentTarget.value)}>
          {reading.ruleKinds.map(({ name, verb }) => (
            <option key={name} value={name}>
              {verb}
            </option>
          ))}
        </select>
      </label>
      {kind?.hasDistance && (
        <label class="field">
          <span>Distance</span>
          <input
            type="number"
            required
            min="0"
            step="any"
            value={distance}
            onInput={(event) => setDistance(event.currentTarget.value)}
          />
        </label>
      )}
      <NameField
        label={kind?.isOfPair ? "The other" : "Where"}
        names={kind?.isOfPair ? reading.facilities : reading.locations}
        value={rule.target}
        onInput={(target) => setRule({ ...rule, target })}
      />
      <button>Add the rule</button>
    </form>
  );
}

interface NameProps {
  label: string;
  names: string[];
  value: string;
  onInput: (name: string) => void;
}

function NameField({ label, names, value, onInput }: NameProps) {
  const [listId, isLong, typed] = [useId(), names.length > LISTED, value.toLowerCase()];
  const offered = useMemo(
    () => (isLong ? names.filter((name) => typed && name.toLowerCase().includes(typed)).slice(0, 20) : names),
    [names, typed],
  );
  const options = offered.filter(Boolean).map((name) => (
    <option key={name} value={name}>
      {name}
    </option>
  ));
  return (
    <label class="field">
      <span>{label}</span>
      {isLong ? (
        <input
          type="text"
          required
          list={listId}
          value={value}
          onInput={(event) => onInput(event.currentTarget.value)}
        />
      ) : (
        <select required value={value} onChange={(event) => onInput(event.currentTarget.value)}>
          <option value="">Choose…</option>
          {options}
        </select>
      )}
      {isLong && <datalist id={listId}>{options}</datalist>}
    </label>
  );
}
