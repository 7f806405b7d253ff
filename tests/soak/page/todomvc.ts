// A model of web/todomvc. After a trap it expects this:
//   in a render    the page keeps its last content, whose handlers go on working
//   in a handler   what ran before the trap holds, an `update()` too, and the rest does not happen
//   in a hook      nothing else changes
// With no render, a field goes on showing what the user did to it.
import type { Subject } from "./run.ts";
import { traps } from "./traps.ts";
import { all, below, find, next, pick, type } from "./user.ts";

interface Todo {
  id: number;
  title: string;
  completed: boolean;
}

const FILTERS = ["#/", "#/active", "#/completed"];
const TITLES = ["milk", " padded ", "<b>&amp;</b>", "ünï 🌙", "long ".repeat(40), "", " "];
const MAX_TODOS = 12;

let todos: Todo[] = [];
let stored = "[]";
let filter = FILTERS[0];
let newTitle = "";
let editing: Todo | null = null;
let editedTitle = "";
/** What the last render that did not trap gave, and the user has done to its fields since. */
let shown = describe();

function describe() {
  const left = todos.filter((todo) => !todo.completed).length;
  const visible = todos.filter(
    (todo) => filter == FILTERS[0] || todo.completed == (filter == FILTERS[2]),
  );
  return {
    newTitle,
    rows: visible.map((todo) => ({
      todo,
      title: todo.title,
      classes: [todo.completed && "completed", todo == editing && "editing"].filter(Boolean),
      checked: todo.completed,
      edit: todo == editing ? editedTitle : undefined,
    })),
    footer: todos.length
      ? {
          allChecked: !left,
          count: `${left} item${left == 1 ? "" : "s"} left`,
          filter,
          canClear: left < todos.length,
        }
      : undefined,
  };
}

const editedRow = (view = shown) => view.rows.find((row) => row.edit != undefined);

function render(): void {
  const view = describe();
  if (traps("render") || (view.rows.length && traps("row")) || (view.footer && traps("footer"))) {
    return;
  }
  if (editedRow(view) && editedRow(view)!.todo.id != editedRow()?.todo.id) traps("ref");
  shown = view;
  traps("onUpdate");
}

function changed(hasUpdated = false): void {
  if (traps("before saving")) return hasUpdated ? render() : undefined;
  stored = JSON.stringify(todos);
  traps("after update");
  render();
}

function press(selector: string, key: string): void {
  find(selector).dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
}

function saveEdit(finish: () => void) {
  const row = editedRow();
  if (!row) return false;
  finish();
  const todo = editing;
  if (traps("handler") || !todo) return;
  editing = null;
  if (row.edit!.trim()) todo.title = row.edit!.trim();
  else todos = todos.filter((other) => other != todo);
  changed(true);
}

const onRow = (act: (row: (typeof shown.rows)[0], index: number) => void) => () => {
  const index = below(shown.rows.length);
  return !!shown.rows.length && act(shown.rows[index], index);
};

function add(title: string): void {
  type(".new-todo", (shown.newTitle = newTitle = title));
  press(".new-todo", "Enter");
  if (traps("handler") || !title.trim()) return;
  newTitle = "";
  const id = Math.max(0, ...todos.map((todo) => todo.id)) + 1;
  todos.push({ id, title: title.trim(), completed: false });
  changed();
}

function toggleAll() {
  if (!shown.footer) return false;
  find(".toggle-all").click();
  shown.footer.allChecked = !shown.footer.allChecked;
  for (const todo of todos) todo.completed = shown.footer.allChecked;
  changed();
}

function clearCompleted() {
  if (!shown.footer?.canClear) return false;
  find(".clear-completed").click();
  todos = todos.filter((todo) => !todo.completed);
  changed();
}

async function chooseFilter(index: number) {
  if (!shown.footer || FILTERS[index] == filter) return false;
  const heard = next("hashchange");
  find(".filters a", index).click();
  await heard;
  filter = FILTERS[index];
  render();
}

const addAny = () => todos.length < MAX_TODOS && add(pick(TITLES));

export const subject: Subject = {
  points: [
    "render",
    "row",
    "footer",
    "ref",
    "onUpdate",
    "handler",
    "before saving",
    "after update",
  ],
  actions: {
    add: addAny,
    "add another": addAny,
    type: () => type(".new-todo", (shown.newTitle = newTitle = pick(TITLES))),
    toggle: onRow((row, index) => {
      find(".toggle", index).click();
      row.checked = !row.checked;
      if (traps("handler")) return;
      row.todo.completed = row.checked;
      changed();
    }),
    "toggle all": () => !below(2) && toggleAll(),
    remove: onRow(({ todo }, index) => {
      find(".destroy", index).click();
      todos = todos.filter((other) => other != todo);
      changed();
    }),
    clear: () => !below(4) && clearCompleted(),
    edit: onRow(({ todo }, index) => {
      find(".view label", index).dispatchEvent(new MouseEvent("dblclick", { bubbles: true }));
      editing = todo;
      editedTitle = todo.title;
      render();
    }),
    retype: () => !!editedRow() && type(".edit", (editedRow()!.edit = editedTitle = pick(TITLES))),
    enter: () => saveEdit(() => press(".edit", "Enter")),
    blur: () => saveEdit(() => find(".edit").dispatchEvent(new FocusEvent("blur"))),
    escape() {
      if (!editedRow()) return false;
      press(".edit", "Escape");
      editing = null;
      render();
    },
    filter: () => !below(2) && chooseFilter(below(FILTERS.length)),
  },
  toRest: [() => add("last"), () => chooseFilter(0), toggleAll, clearCompleted],

  expected: () => [
    { ...shown, rows: shown.rows.map((row) => ({ ...row, todo: undefined })) },
    stored,
  ],
  actual: () => [
    {
      newTitle: find(".new-todo").value,
      rows: all(".todo-list > *").map((row) => ({
        title: row.textContent,
        classes: [...row.classList].sort(),
        checked: row.querySelector<HTMLInputElement>(".toggle")!.checked,
        edit: row.querySelector<HTMLInputElement>(".edit")?.value,
      })),
      footer: all(".main, .footer").length
        ? {
            allChecked: find(".toggle-all").checked,
            count: find(".todo-count").textContent,
            filter: all(".selected")
              .map((link) => link.getAttribute("href"))
              .join(),
            canClear: all(".clear-completed").length > 0,
          }
        : undefined,
    },
    localStorage.getItem("todos-mote") ?? "[]",
  ],
};
