import type { InputHTMLAttributes } from "preact";
import { useState } from "preact/hooks";

type Props = Omit<InputHTMLAttributes, "value" | "type" | "role" | "list"> & {
  value: string;
  onCommit: (text: string) => void;
};

/** A field that reports its text at Enter or when it is left, and not at each key. */
export function TextInput({ value, onCommit, onKeyDown, ...rest }: Props) {
  const [draft, setDraft] = useState<string | null>(null);
  const commit = (field: HTMLInputElement) => {
    setDraft(null);
    if (field.value !== value) onCommit(field.value);
  };
  return (
    <input
      type="text"
      autocomplete="off"
      spellcheck={false}
      {...rest}
      data-committed={draft === null || undefined}
      value={draft ?? value}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onChange={(event) => commit(event.currentTarget)}
      onKeyDown={(event) => (event.key === "Escape" ? setDraft(null) : onKeyDown?.(event))}
    />
  );
}
