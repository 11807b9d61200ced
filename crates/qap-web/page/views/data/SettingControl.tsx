import { valuesOf, withValues } from "../../project/project";
import { change, project } from "../../state/history";
import { TextInput } from "../parts/TextInput";
import { type Control, offers, settingOf } from "./vocabulary";

export function setControl(control: Control, values: string[]): void {
  const setting = settingOf(control);
  change(`change “${control.label}”`, (old) => {
    const ofOtherControls = valuesOf(old, setting).filter((value) => !offers(control, value));
    // A table of that role would be hidden by the setting, so it is shown as unused.
    const tables = old.tables.map((table) =>
      table.role === setting && values.some(Boolean) ? { ...table, role: null } : table,
    );
    return withValues({ ...old, tables }, setting, [...ofOtherControls, ...values.filter(Boolean)]);
  });
}

export function SettingControl({ control }: { control: Control }) {
  const values = valuesOf(project.value, settingOf(control)).filter((value) => offers(control, value));
  const { label, choices, hint } = control;
  if (control.isSwitch) {
    return (
      <label class="switch">
        <input
          type="checkbox"
          checked={values.includes("true")}
          onChange={(event) => setControl(control, event.currentTarget.checked ? ["true"] : [])}
        />
        {label}
      </label>
    );
  }
  if (choices) {
    return (
      <label class="field">
        <span>{label}</span>
        <select
          value={values[0] ?? ""}
          onChange={(event) => setControl(control, [event.currentTarget.value])}
        >
          {choices.map(([value, words]) => (
            <option key={value} value={value}>
              {words}
            </option>
          ))}
        </select>
      </label>
    );
  }
  const texts = control.isRepeatable || values.length === 0 ? [...values, ""] : values;
  return (
    <>
      {texts.map((text, index) => (
        <label key={index} class="field">
          <span>{label}</span>
          <TextInput
            value={text}
            placeholder={hint}
            onCommit={(typed) => setControl(control, texts.with(index, typed.trim()))}
          />
        </label>
      ))}
    </>
  );
}
