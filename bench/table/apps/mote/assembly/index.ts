import {
  Element,
  Event,
  Signal,
  a,
  button,
  div,
  each,
  h1,
  selector,
  signal,
  span,
  table,
  tbody,
  td,
  tr,
} from "mote-dom";
import { nextLabel } from "../../shared/assembly/labels";

let nextId: i32 = 1;

class Row {
  id: i32 = nextId++;
  label: Signal<string> = signal(nextLabel());
}

const rows = signal<Row[]>([]);
const selected = signal<i32>(0);
const selection = selector(() => selected.get());

function buildRows(count: i32): Row[] {
  const list = new Array<Row>(count);
  for (let i = 0; i < count; i++) list[i] = new Row();
  return list;
}

function action(id: string, title: string, onClick: (event: Event) => void): Element {
  return div()
    .class("col-sm-6 smallpad")
    .add(
      button()
        .type("button")
        .class("btn btn-primary btn-block")
        .id(id)
        .text(title)
        .on("click", onClick),
    );
}

function header(actions: Element): Element {
  return div()
    .class("jumbotron")
    .add(
      div()
        .class("row")
        .add(
          div().class("col-md-6").add(h1().text("Keyed table")),
          div().class("col-md-6").add(actions),
        ),
    );
}

function update(): void {
  const list = rows.get();
  for (let i = 0; i < list.length; i += 10) {
    const label = list[i].label;
    label.set(label.get() + " !!!");
  }
}

function swap(): void {
  const list = rows.get().slice();
  if (list.length < 999) return;
  const early = list[1];
  list[1] = list[998];
  list[998] = early;
  rows.set(list);
}

function remove(row: Row): void {
  rows.set(rows.get().filter((other) => other != row));
}

function rowView(row: Row): Element {
  return tr()
    .classIf("danger", () => selection.is(row.id))
    .add(
      td().class("col-md-1").text(row.id),
      td()
        .class("col-md-4")
        .add(
          a()
            .text(() => row.label.get())
            .on("click", () => selected.set(row.id)),
        ),
      td()
        .class("col-md-1")
        .add(
          a()
            .on("click", () => remove(row))
            .add(span().class("glyphicon glyphicon-remove").attr("aria-hidden", "true")),
        ),
      td().class("col-md-6"),
    );
}

const actions = div()
  .class("row")
  .add(
    action("run", "Create 1,000 rows", () => rows.set(buildRows(1000))),
    action("runlots", "Create 10,000 rows", () => rows.set(buildRows(10000))),
    action("add", "Append 1,000 rows", () => rows.set(rows.get().concat(buildRows(1000)))),
    action("update", "Update every 10th row", () => update()),
    action("clear", "Clear", () => rows.set([])),
    action("swaprows", "Swap Rows", () => swap()),
    action("runhuge", "Create 100,000 rows", () => rows.set(buildRows(100000))),
  );

div()
  .class("container")
  .add(
    header(actions),
    table()
      .class("table table-hover table-striped test-data")
      .add(
        tbody().add(
          each(
            () => rows.get(),
            (row) => row.id,
            (row) => rowView(row),
          ),
        ),
      ),
  )
  .render("main");
