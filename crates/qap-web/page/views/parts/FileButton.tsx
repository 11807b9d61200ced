import { useRef } from "preact/hooks";

import { takeIn } from "../../state/intake";

export function FileButton({ children, isPrimary }: { children: string; isPrimary?: boolean }) {
  const input = useRef<HTMLInputElement>(null);
  const take = (field: HTMLInputElement) => {
    takeIn([...(field.files ?? [])]);
    // Otherwise the same file could not be chosen again after it has changed.
    field.value = "";
  };
  return (
    <>
      <button class={isPrimary ? "primary" : undefined} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input ref={input} type="file" multiple hidden onChange={(event) => take(event.currentTarget)} />
    </>
  );
}
