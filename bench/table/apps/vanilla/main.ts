import { labelSource } from "../shared/labels.js";

interface Row extends HTMLTableRowElement {
  label: string;
  labelNode: Text;
}

const action = (id: string, title: string): string =>
  `<div class="col-sm-6 smallpad"><button type="button" class="btn btn-primary btn-block" id="${id}">${title}</button></div>`;

const main = document.getElementById("main")!;
main.innerHTML =
  '<div class="container"><div class="jumbotron"><div class="row">' +
  '<div class="col-md-6"><h1>Keyed table</h1></div><div class="col-md-6"><div class="row">' +
  action("run", "Create 1,000 rows") +
  action("runlots", "Create 10,000 rows") +
  action("add", "Append 1,000 rows") +
  action("update", "Update every 10th row") +
  action("clear", "Clear") +
  action("swaprows", "Swap Rows") +
  action("runhuge", "Create 100,000 rows") +
  "</div></div></div></div>" +
  '<table class="table table-hover table-striped test-data"><tbody></tbody></table></div>';

const table = main.querySelector("table")!;
const body = table.tBodies[0];

// The spaces are text nodes to write into. Made in this document, so that a clone is not adopted.
const template = document.createElement("tr");
template.innerHTML =
  '<td class="col-md-1"> </td><td class="col-md-4"><a> </a></td>' +
  '<td class="col-md-1"><a><span class="glyphicon glyphicon-remove" aria-hidden="true"></span></a></td>' +
  '<td class="col-md-6"></td>';

const nextLabel = labelSource();
let nextId = 1;
let rows: Row[] = [];
let selected: Row | undefined;

function append(count: number): void {
  // Rows go into a detached body faster, but detaching rows that are shown would lay them out again.
  const wasEmpty = !rows.length;
  if (wasEmpty) body.remove();
  for (let i = 0; i < count; i++) {
    const row = template.cloneNode(true) as Row;
    const idCell = row.firstChild!;
    idCell.firstChild!.nodeValue = `${nextId++}`;
    row.labelNode = idCell.nextSibling!.firstChild!.firstChild as Text;
    row.labelNode.nodeValue = row.label = nextLabel();
    rows.push(row);
    body.appendChild(row);
  }
  if (wasEmpty) table.appendChild(body);
}

function clear(): void {
  body.textContent = "";
  rows = [];
  selected = undefined;
}

function create(count: number): void {
  clear();
  append(count);
}

function update(): void {
  for (let i = 0; i < rows.length; i += 10) {
    const row = rows[i];
    row.labelNode.nodeValue = row.label += " !!!";
  }
}

function swap(): void {
  if (rows.length < 999) return;
  const early = rows[1];
  const late = rows[998];
  const afterLate = late.nextSibling;
  body.insertBefore(late, early);
  body.insertBefore(early, afterLate);
  rows[1] = late;
  rows[998] = early;
}

const actions: Record<string, () => void> = {
  run: () => create(1000),
  runlots: () => create(10000),
  add: () => append(1000),
  update,
  clear,
  swaprows: swap,
  runhuge: () => create(100000),
};
for (const id in actions) document.getElementById(id)!.onclick = actions[id];

body.onclick = (event) => {
  const link = (event.target as Element).closest("a");
  if (!link) return;
  const row = link.parentNode!.parentNode as Row;
  if (link.firstChild === row.labelNode) {
    if (selected) selected.className = "";
    row.className = "danger";
    selected = row;
  } else {
    rows.splice(rows.indexOf(row), 1);
    row.remove();
  }
};
