import { columnName } from "../../format";

/** What a table's columns are called in a file argument, and which of them are chosen. */
export interface Choosing {
  names: string[];
  chosen: string;
  onChoose: (chosen: string) => void;
}

/** Above a column: whether it is read, and as which. With none chosen, all are read. */
export function ColumnChoice({
  names,
  chosen,
  onChoose,
  index,
  column,
}: Choosing & { index: number; column: number }) {
  const [name, all] = [names[index], chosen ? chosen.split(",") : []];
  if (name === undefined) return null;
  const rank = all.findIndex((joined) => joined.split("+").includes(name));
  const choose = (wanted: string) => {
    const others = all.filter((_, other) => other !== rank);
    onChoose((wanted ? others.toSpliced(Number(wanted) - 1, 0, all[rank] ?? name) : others).join(","));
  };
  return (
    <select
      class={rank < 0 ? undefined : "chosen"}
      aria-label={`Read column ${columnName(column)} as`}
      value={rank < 0 ? "" : String(rank + 1)}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      <option value="">{chosen ? "Skip" : "Auto"}</option>
      {Array.from({ length: all.length + Number(rank < 0) }, (_, place) => (
        <option key={place} value={place + 1}>
          {["1st", "2nd", "3rd"][place] ?? `No. ${place + 1}`}
        </option>
      ))}
    </select>
  );
}
