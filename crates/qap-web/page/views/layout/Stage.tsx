// The picture, with the tools around it.

import { useMemo, useState } from "preact/hooks";

import type { Scene } from "../../state/scene";
import { IconButton } from "../parts/Icon";
import { Blocks } from "../picture/Blocks";
import { Floor } from "../picture/Floor";
import { Ghost } from "../picture/Ghost";
import { Groups } from "../picture/Groups";
import { Legend } from "../picture/Legend";
import { Plot } from "../picture/Plot";
import type { PictureProps } from "../picture/spots";
import { Finder, findByName } from "./Finder";
import { MoveBar } from "./MoveBar";
import { costText } from "./wording";

const ZOOM_STEP = 1.6;

export function Stage({ scene }: { scene: Scene }) {
  const [wantsToday, setWantsToday] = useState(false);
  const [query, setQuery] = useState("");
  const { floor, today, reading, project } = scene;
  const [zoomed, setZoomed] = useState({ floor, zoom: 1 });
  const zoom = zoomed.floor === floor ? zoomed.zoom : 1;
  // That is far enough in to read the names even in a single row.
  const mostZoom = floor || reading.site ? 4 + reading.locations.length / 4 : 1.6;
  const onZoom = (wanted: number) => setZoomed({ floor, zoom: Math.min(Math.max(wanted, 1), mostZoom) });
  const matches = useMemo(() => findByName(reading, query), [reading, query]);

  const picture = (props: Pick<PictureProps, "scene" | "isFixed">) =>
    reading.site ? (
      <Blocks {...props} site={reading.site} {...{ zoom, matches }} />
    ) : floor ? (
      <Floor {...props} {...{ floor, zoom, onZoom, matches }} />
    ) : (
      <Groups {...props} {...{ zoom, matches }} />
    );
  const showsToday = wantsToday && today && project.layout;
  return (
    <section class="card stage" aria-label="The layout">
      {reading.hasFloorPlot && (
        <details open class="floor-plot">
          <summary>The floor</summary>
          <Plot scene={scene} alt="A drawing of the floor. The cards below say what each location holds." />
        </details>
      )}
      <div class="row toolbar">
        <Finder {...{ scene, query, matches }} onQuery={setQuery} />
        {today && project.layout && (
          <label class="switch">
            <input
              type="checkbox"
              checked={wantsToday}
              onChange={(event) => setWantsToday(event.currentTarget.checked)}
            />
            Beside today
          </label>
        )}
        <div class="segments">
          <IconButton
            icon="minus"
            label="Zoom out"
            disabled={zoom === 1}
            onClick={() => onZoom(zoom / ZOOM_STEP)}
          />
          <IconButton
            icon="plus"
            label="Zoom in"
            disabled={zoom === mostZoom}
            onClick={() => onZoom(zoom * ZOOM_STEP)}
          />
          <IconButton icon="fit" label="Show all" disabled={zoom === 1} onClick={() => onZoom(1)} />
        </div>
      </div>
      <div class={`pictures ${showsToday ? "two" : ""}`}>
        {showsToday && (
          <figure>
            <figcaption>
              Today <b>{costText(today.evaluation)}</b>
            </figcaption>
            {picture({ scene: { ...scene, ...today }, isFixed: true })}
          </figure>
        )}
        <figure>
          {showsToday && (
            <figcaption>
              Proposal <b>{costText(scene.evaluation)}</b>
            </figcaption>
          )}
          {picture({ scene, isFixed: false })}
        </figure>
      </div>
      <Ghost scene={scene} />
      <MoveBar scene={scene} />
      <Legend scene={scene} />
    </section>
  );
}
