/** @jsxImportSource solid-js */
import {
  For,
  batch,
  createSelector,
  createSignal,
  type Accessor,
  type JSX,
  type Setter,
} from "solid-js";
import { render } from "solid-js/web";
import { labelSource } from "../shared/labels.js";

interface Row {
  id: number;
  label: Accessor<string>;
  setLabel: Setter<string>;
}

const nextLabel = labelSource();
let nextId = 1;

function buildRows(count: number): Row[] {
  const rows = new Array<Row>(count);
  for (let i = 0; i < count; i++) {
    const [label, setLabel] = createSignal(nextLabel());
    rows[i] = { id: nextId++, label, setLabel };
  }
  return rows;
}

function Action(props: { id: string; title: string; onClick: () => void }): JSX.Element {
  return (
    <div class="col-sm-6 smallpad">
      <button
        type="button"
        class="btn btn-primary btn-block"
        id={props.id}
        onClick={() => props.onClick()}
      >
        {props.title}
      </button>
    </div>
  );
}

function App(): JSX.Element {
  const [rows, setRows] = createSignal<Row[]>([]);
  const [selected, setSelected] = createSignal(0);
  const isSelected = createSelector(selected);

  const add = (): void => void setRows(rows().concat(buildRows(1000)));
  const remove = (id: number): void => void setRows(rows().filter((row) => row.id !== id));
  const update = (): void =>
    batch(() => {
      const list = rows();
      for (let i = 0; i < list.length; i += 10) list[i].setLabel((label) => label + " !!!");
    });
  const swap = (): void => {
    const list = rows().slice();
    if (list.length < 999) return;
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
          <For each={rows()}>
            {({ id, label }) => (
              <tr class={isSelected(id) ? "danger" : undefined}>
                <td class="col-md-1" textContent={id} />
                <td class="col-md-4">
                  <a onClick={[setSelected, id]} textContent={label()} />
                </td>
                <td class="col-md-1">
                  <a onClick={[remove, id]}>
                    <span class="glyphicon glyphicon-remove" aria-hidden="true" />
                  </a>
                </td>
                <td class="col-md-6" />
              </tr>
            )}
          </For>
        </tbody>
      </table>
    </div>
  );
}

render(App, document.getElementById("main")!);
