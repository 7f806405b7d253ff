import {
  Component,
  Element,
  Event,
  a,
  button,
  div,
  h1,
  render,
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
  label: string = nextLabel();
}

function buildRows(count: i32): Row[] {
  const rows = new Array<Row>(count);
  for (let i = 0; i < count; i++) rows[i] = new Row();
  return rows;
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

class App extends Component {
  rows: Row[] = [];
  selected: i32 = 0;

  show(rows: Row[]): void {
    this.rows = rows;
    this.update();
  }

  markEveryTenth(): void {
    const rows = this.rows;
    for (let i = 0; i < rows.length; i += 10) rows[i].label += " !!!";
    this.update();
  }

  swap(): void {
    const rows = this.rows;
    if (rows.length < 999) return;
    const early = rows[1];
    rows[1] = rows[998];
    rows[998] = early;
    this.update();
  }

  select(row: Row): void {
    this.selected = row.id;
    this.update();
  }

  remove(row: Row): void {
    this.show(this.rows.filter((other) => other != row));
  }

  rowView(row: Row): Element {
    return tr()
      .key(row.id)
      .classIf("danger", row.id == this.selected)
      .add(
        td().class("col-md-1").text(row.id),
        td()
          .class("col-md-4")
          .add(
            a()
              .text(row.label)
              .on("click", () => this.select(row)),
          ),
        td()
          .class("col-md-1")
          .add(
            a()
              .on("click", () => this.remove(row))
              .add(span().class("glyphicon glyphicon-remove").attr("aria-hidden", "true")),
          ),
        td().class("col-md-6"),
      );
  }

  render(): Element {
    const actions = div()
      .class("row")
      .add(
        action("run", "Create 1,000 rows", () => this.show(buildRows(1000))),
        action("runlots", "Create 10,000 rows", () => this.show(buildRows(10000))),
        action("add", "Append 1,000 rows", () => this.show(this.rows.concat(buildRows(1000)))),
        action("update", "Update every 10th row", () => this.markEveryTenth()),
        action("clear", "Clear", () => this.show([])),
        action("swaprows", "Swap Rows", () => this.swap()),
        action("runhuge", "Create 100,000 rows", () => this.show(buildRows(100000))),
      );
    return div()
      .class("container")
      .add(
        header(actions),
        table()
          .class("table table-hover table-striped test-data")
          .add(tbody().add(this.rows.map<Element>((row) => this.rowView(row)))),
      );
  }
}

render("main", new App());
