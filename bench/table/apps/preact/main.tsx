/** @jsxImportSource preact */
import { render, type JSX } from "preact";
import { useState } from "preact/hooks";
import { labelSource } from "../shared/labels.js";

interface Row {
  id: number;
  label: string;
}

const nextLabel = labelSource();
let nextId = 1;

function buildRows(count: number): Row[] {
  const rows = new Array<Row>(count);
  for (let i = 0; i < count; i++) rows[i] = { id: nextId++, label: nextLabel() };
  return rows;
}

function Action(props: { id: string; title: string; onClick: () => void }): JSX.Element {
  return (
    <div class="col-sm-6 smallpad">
      <button type="button" class="btn btn-primary btn-block" id={props.id} onClick={props.onClick}>
        {props.title}
      </button>
    </div>
  );
}

function App(): JSX.Element {
  const [rows, setRows] = useState<Row[]>([]);
  const [selected, setSelected] = useState(0);

  const add = (): void => setRows(rows.concat(buildRows(1000)));
  const remove = (id: number): void => setRows(rows.filter((row) => row.id !== id));
  const update = (): void =>
    setRows(rows.map((row, i) => (i % 10 ? row : { id: row.id, label: row.label + " !!!" })));
  const swap = (): void => {
    if (rows.length < 999) return;
    const list = rows.slice();
    [list[1], list[998]] = [list[998], list[1]];
    setRows(list);
  };

  return (
    <div class="container">
      <div class="jumbotron">
        <div class="row">
          <div class="col-md-6">
            <h1>Keyed table</h1>
          </div>
          <div class="col-md-6">
            <div class="row">
              <Action id="run" title="Create 1,000 rows" onClick={() => setRows(buildRows(1000))} />
              <Action
                id="runlots"
                title="Create 10,000 rows"
                onClick={() => setRows(buildRows(10000))}
              />
              <Action id="add" title="Append 1,000 rows" onClick={add} />
              <Action id="update" title="Update every 10th row" onClick={update} />
              <Action id="clear" title="Clear" onClick={() => setRows([])} />
              <Action id="swaprows" title="Swap Rows" onClick={swap} />
              <Action
                id="runhuge"
                title="Create 100,000 rows"
                onClick={() => setRows(buildRows(100000))}
              />
            </div>
          </div>
        </div>
      </div>
      <table class="table table-hover table-striped test-data">
        <tbody>
          {rows.map(({ id, label }) => (
            <tr key={id} class={id === selected ? "danger" : undefined}>
              <td class="col-md-1">{id}</td>
              <td class="col-md-4">
                <a onClick={() => setSelected(id)}>{label}</a>
              </td>
              <td class="col-md-1">
                <a onClick={() => remove(id)}>
                  <span class="glyphicon glyphicon-remove" aria-hidden="true" />
                </a>
              </td>
              <td class="col-md-6" />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

render(<App />, document.getElementById("main")!);
