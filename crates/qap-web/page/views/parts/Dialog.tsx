import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

import { dialog } from "../../state/shell";
import { IconButton } from "./Icon";

export function Dialog({ title, children }: { title: string; children: ComponentChildren }) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const shown = element.current;
    shown?.showModal();
    // Closing it gives the focus back to the button that opened it.
    return () => shown?.close();
  }, []);
  return (
    <dialog ref={element} aria-labelledby="dialog-title" onCancel={() => (dialog.value = null)}>
      <div class="heading">
        <h2 id="dialog-title">{title}</h2>
        <IconButton icon="close" label="Close" onClick={() => (dialog.value = null)} />
      </div>
      {children}
    </dialog>
  );
}
