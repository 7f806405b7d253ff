import { Element, a, button, div, each, footer, h1, header, nav, pageData, signal } from "mote-dom";
import { span, table, tbody, td, tr } from "mote-dom";

class Row {
  id: i32 = 0;
  label: string = "";
  href: string = "";
}

class Data {
  title: string = "";
  selected: i32 = 0;
  rows: Row[] = [];
}

const data = pageData<Data>();
const selected = signal(data.selected);

function rowView(row: Row): Element {
  return tr()
    .class(() => (row.id == selected.get() ? "danger" : "row"))
    .add(
      td().class("col-md-1").text(row.id),
      td().class("col-md-4").add(a().href(row.href).text(row.label)),
      td()
        .class("col-md-1")
        .add(
          button()
            .on("click", () => selected.set(row.id))
            .add(span().class("glyphicon glyphicon-ok").attr("aria-hidden", "true")),
        ),
      td().class("col-md-6"),
    );
}

div()
  .class("container")
  .add(
    header().add(
      h1().text(data.title),
      nav().add(a().href("/").text("Home"), a().href("/about").text("About")),
    ),
    table()
      .class("table table-hover")
      .add(
        tbody().add(
          each(
            () => data.rows,
            (row) => row.id,
            (row) => rowView(row),
          ),
        ),
      ),
    footer().text("Prices include tax."),
  )
  .render("app");
