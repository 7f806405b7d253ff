import van, { type State } from "vanjs-core";
import { list, noreactive, reactive, replace } from "vanjs-ext";
import { labelSource } from "../shared/labels.js";

const { a, button, div, h1, span, table, tbody, td, tr } = van.tags;

interface Row {
  id: number;
  label: State<string>;
}

const nextLabel = labelSource();
let nextId = 1;

// VanX, the official extension, keys a list by the property names of an object.
const rows = reactive<Record<string, Row>>({});
const selected = van.state(0);

function append(count: number): void {
  for (let i = 0; i < count; i++) {
    const id = nextId++;
    // An object would sort names that are plain numbers, and rows could not be swapped.
    rows[`row${id}`] = noreactive({ id, label: van.state(nextLabel()) });
  }
}

function clear(): void {
  replace(rows, {});
}

function create(count: number): void {
  clear();
  append(count);
}

function update(): void {
  const all = Object.values(rows);
  for (let i = 0; i < all.length; i += 10) all[i].label.val += " !!!";
}

function swap(): void {
  replace(rows, (entries) => {
    if (entries.length >= 999) [entries[1], entries[998]] = [entries[998], entries[1]];
    return entries;
  });
}

function action(id: string, title: string, onclick: () => void): Element {
  return div(
    { class: "col-sm-6 smallpad" },
    button({ type: "button", class: "btn btn-primary btn-block", id, onclick }, title),
  );
}

function rowView({ val: { id, label } }: State<Row>, remove: () => void): Element {
  return tr(
    { class: () => (selected.val === id ? "danger" : "") },
    td({ class: "col-md-1" }, id),
    td({ class: "col-md-4" }, a({ onclick: () => (selected.val = id) }, label)),
    td(
      { class: "col-md-1" },
      a({ onclick: remove }, span({ class: "glyphicon glyphicon-remove", "aria-hidden": "true" })),
    ),
    td({ class: "col-md-6" }),
  );
}

const actions = div(
  { class: "row" },
  action("run", "Create 1,000 rows", () => create(1000)),
  action("runlots", "Create 10,000 rows", () => create(10000)),
  action("add", "Append 1,000 rows", () => append(1000)),
  action("update", "Update every 10th row", update),
  action("clear", "Clear", clear),
  action("swaprows", "Swap Rows", swap),
  action("runhuge", "Create 100,000 rows", () => create(100000)),
);

van.add(
  document.getElementById("main")!,
  div(
    { class: "container" },
    div(
      { class: "jumbotron" },
      div(
        { class: "row" },
        div({ class: "col-md-6" }, h1("Keyed table")),
        div({ class: "col-md-6" }, actions),
      ),
    ),
    table({ class: "table table-hover table-striped test-data" }, list(tbody, rows, rowView)),
  ),
);
