import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

import { amount } from "../../format";

/** A press of the button shows this many more, which is few enough to draw at once. */
const MORE = 200;

interface Props<T> {
  items: T[];
  first: number;
  children: (shown: T[]) => ComponentChildren;
}

/** Shows the first of some items, and more on request. */
export function Paged<T>({ items, first, children }: Props<T>) {
  const [most, setMost] = useState(first);
  // A button in place of a row or two would save nothing.
  const shown = items.length <= most + 2 ? items : items.slice(0, most);
  const left = items.length - shown.length;
  return (
    <>
      {children(shown)}
      {left > 0 && (
        <button class="link" onClick={() => setMost(most + MORE)}>
          {left > MORE ? `Show ${MORE} more of ${amount(left)}` : `Show ${left} more`}
        </button>
      )}
    </>
  );
}
