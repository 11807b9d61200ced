// The page that is printed.

import { amount, capitalised, roughly } from "../../format";
import type { Scene } from "../../state/scene";
import { plainText } from "../data/Message";
import {
  costNoun,
  costText,
  difference,
  locationName,
  movedFacilities,
  partsOfCost,
  standing,
  targetOf,
  todayName,
  verbOf,
} from "../layout/wording";
import { Plot } from "../picture/Plot";

/** Nobody reads more on paper, and the workbook has them all. */
const MOST_ROWS = 300;
const MOST_RULES = 50;

export function Report({ scene }: { scene: Scene }) {
  const { project, reading, evaluation, assignment, today } = scene;
  const [[title, explanation], moved, change] = [
    standing(scene),
    movedFacilities(scene),
    difference(scene, evaluation),
  ];
  const figures = [
    [capitalised(costNoun(scene)), costText(evaluation)],
    ...(today
      ? [
          ["Today", costText(today.evaluation)],
          ["Change", change ?? "—"],
          ["Moves", amount(moved.length)],
        ]
      : []),
    ...partsOfCost(scene).map(([name, cost]) => [capitalised(name), cost]),
  ];
  const rules = [
    ...project.rules
      .slice(0, MOST_RULES)
      .map((rule) => `${rule.facility} ${verbOf(scene, rule)} ${targetOf(scene, rule)}`),
    ...reading.tableRules[0].map(plainText),
  ];
  const unlisted = project.rules.length + reading.tableRules[1] - rules.length;
  const isMoved = new Set(moved);
  const order = [...moved, ...[...assignment.keys()].filter((facility) => !isMoved.has(facility))];
  return (
    <article class="report" aria-labelledby="report-title">
      <div class="heading">
        <h2 id="report-title">{project.name}</h2>
        <span class="muted">{new Date().toLocaleDateString([], { dateStyle: "long" })}</span>
      </div>
      <dl>
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <p>
        <b>{title}.</b> {explanation} {evaluation.broken.map((rule) => `${plainText(rule)}. `)}
      </p>
      {reading.warnings.map((warning, index) => (
        <p key={index} class="callout caution">
          Warning: {plainText(warning)}
        </p>
      ))}
      <Plot scene={scene} alt="A drawing of the layout. The table below says the same." />
      <h3>Where everything goes</h3>
      <table class="figures">
        <thead>
          <tr>
            <th>What</th>
            <th>Where</th>
            {today && <th>Moves from</th>}
            <th class="number">Share of the {costNoun(scene)}</th>
          </tr>
        </thead>
        <tbody>
          {order.slice(0, MOST_ROWS).map((facility) => (
            <tr key={facility}>
              <td>{reading.facilities[facility]}</td>
              <td>{locationName(scene, assignment[facility])}</td>
              {today && <td>{isMoved.has(facility) && todayName(scene, facility)}</td>}
              <td class="number">{roughly(evaluation.shares[facility] ?? 0)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {order.length > MOST_ROWS && (
        <p class="muted">The workbook has the other {amount(order.length - MOST_ROWS)}.</p>
      )}
      {rules.length > 0 && <h3>Rules</h3>}
      {rules.length > 0 && (
        <ul>
          {rules.map((rule, index) => (
            <li key={index}>{rule}</li>
          ))}
          {unlisted > 0 && <li>and {amount(unlisted)} more</li>}
        </ul>
      )}
      <p class="muted">
        {plainText(reading.notes[0] ?? [])}. The {costNoun(scene)} is each flow times its distance, with any
        costs of places and of moves.
      </p>
    </article>
  );
}
