/** @jsxImportSource preact */
import { renderToString } from "preact-render-to-string";
import { useState } from "preact/hooks";
import type { Data } from "../../data.js";

function App({ data }: { data: Data }) {
  const [selected, select] = useState(data.selected);
  return (
    <div class="container">
      <header>
        <h1>{data.title}</h1>
        <nav>
          <a href="/">Home</a>
          <a href="/about">About</a>
        </nav>
      </header>
      <table class="table table-hover">
        <tbody>
          {data.rows.map((row) => (
            <tr key={row.id} class={row.id === selected ? "danger" : "row"}>
              <td class="col-md-1">{row.id}</td>
              <td class="col-md-4">
                <a href={row.href}>{row.label}</a>
              </td>
              <td class="col-md-1">
                <button onClick={() => select(row.id)}>
                  <span class="glyphicon glyphicon-ok" aria-hidden="true"></span>
                </button>
              </td>
              <td class="col-md-6"></td>
            </tr>
          ))}
        </tbody>
      </table>
      <footer>Prices include tax.</footer>
    </div>
  );
}

export default (data: Data): string => renderToString(<App data={data} />);
