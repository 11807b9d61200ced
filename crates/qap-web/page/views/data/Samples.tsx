const SAMPLES = {
  "The flows": ["From,To,Trips", "Stores,Saw,40", "Saw,Paint,25"],
  "And positions": ["Bay,x,y", "A1,0,0", "A2,12,0"],
  "Or capacities": ["Table,Seats", "Window,8", "Garden,6"],
};

/** Shows a newcomer what the tables of an empty project might look like. */
export function Samples() {
  return (
    <section class="card stack" aria-labelledby="samples-title">
      <h2 id="samples-title">Tables like these will do</h2>
      <div class="samples">
        {Object.entries(SAMPLES).map(([caption, [headings = "", ...rows]]) => (
          <table key={caption} class="figures">
            <caption>{caption}</caption>
            <tbody>
              <tr>
                {headings.split(",").map((text) => (
                  <th key={text}>{text}</th>
                ))}
              </tr>
              {rows.map((row) => (
                <tr key={row}>
                  {row.split(",").map((text, column) => (
                    <td key={column}>{text}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        ))}
      </div>
      <p class="muted">
        So will a from-to chart, a relationship chart in letters, order lines, routes, or a table of
        distances.
      </p>
    </section>
  );
}
