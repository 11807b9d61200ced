import type { Reading } from "../../engine/types";
import { Icon } from "../parts/Icon";
import { Message } from "./Message";

/** The reasons to doubt the reading. They stand beside the result too, since a proof says nothing of them. */
export function Warnings({ reading: { warnings } }: { reading: Reading }) {
  if (warnings.length === 0) return null;
  return (
    <div class="callout caution warnings">
      <Icon name="alert" />
      <div class="stack">
        <strong>This may not be the problem that you meant</strong>
        {warnings.map((warning, index) => (
          <Message key={index} message={warning} />
        ))}
      </div>
    </div>
  );
}
