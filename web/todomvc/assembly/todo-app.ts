import {
  Component,
  Element,
  Event,
  button,
  fragment,
  getHash,
  h1,
  header,
  input,
  label,
  onHashChange,
  section,
  ul,
  div,
  li,
} from "mote-dom";
import { ACTIVE, COMPLETED, todoFooter } from "./footer";
import { commandKey } from "./keys";
import { Todo, TodoList } from "./todo-list";

export class TodoApp extends Component {
  private list: TodoList = new TodoList(() => this.update());
  /** What is typed in the field for a new todo. */
  private newTitle: string = "";
  /** The todo that is being edited, and what is typed in its field. */
  private editing: Todo | null = null;
  private editedTitle: string = "";

  constructor() {
    super();
    onHashChange(() => this.update());
  }

  render(): Element {
    const hasTodos = this.list.todos.length > 0;
    return fragment().add(
      header().class("header").add(h1().text("todos"), this.newTodoField()),
      hasTodos ? this.main() : null,
      hasTodos ? todoFooter(this.list) : null,
    );
  }

  private newTodoField(): Element {
    return input()
      .class("new-todo")
      .placeholder("What needs to be done?")
      .autofocus(true)
      .value(this.newTitle)
      .on("input", (event) => {
        this.newTitle = event.targetValue();
      })
      .on("keydown", (event) => {
        if (commandKey(event) == "Enter") this.addTodo(event.targetValue().trim());
      });
  }

  private main(): Element {
    return section()
      .class("main")
      .add(
        input()
          .id("toggle-all")
          .class("toggle-all")
          .type("checkbox")
          .checked(this.list.withState(false).length == 0)
          .on("change", (event) => this.list.setAllCompleted(event.targetChecked())),
        label().for("toggle-all").text("Mark all as complete"),
        ul()
          .class("todo-list")
          .add(this.visibleTodos().map((todo) => this.row(todo))),
      );
  }

  private row(todo: Todo): Element {
    const isEditing = todo == this.editing;
    return li()
      .key(todo.id)
      .classIf("completed", todo.completed)
      .classIf("editing", isEditing)
      .add(
        div()
          .class("view")
          .add(
            input()
              .class("toggle")
              .type("checkbox")
              .checked(todo.completed)
              .on("change", (event) => this.list.setCompleted(todo, event.targetChecked())),
            label()
              .text(todo.title)
              .on("dblclick", () => this.edit(todo)),
            button()
              .class("destroy")
              .on("click", () => this.list.remove(todo)),
          ),
        isEditing ? this.editField() : null,
      );
  }

  private editField(): Element {
    return input()
      .class("edit")
      .value(this.editedTitle)
      .ref((field) => {
        field.focus();
      })
      .on("input", (event) => {
        this.editedTitle = event.targetValue();
      })
      .on("blur", (event) => this.saveEdit(event))
      .on("keydown", (event) => {
        const key = commandKey(event);
        if (key == "Enter") this.saveEdit(event);
        else if (key == "Escape") this.edit(null);
      });
  }

  private visibleTodos(): Todo[] {
    const hash = getHash();
    if (hash == ACTIVE) return this.list.withState(false);
    if (hash == COMPLETED) return this.list.withState(true);
    return this.list.todos;
  }

  private addTodo(title: string): void {
    if (!title.length) return;
    this.newTitle = "";
    this.list.add(title);
  }

  /** Starts editing `todo`, or with null stops, and drops what was typed. */
  private edit(todo: Todo | null): void {
    this.editing = todo;
    if (todo) this.editedTitle = todo.title;
    this.update();
  }

  private saveEdit(event: Event): void {
    const todo = this.editing;
    if (!todo) return;
    this.edit(null);
    const title = event.targetValue().trim();
    if (title.length) this.list.rename(todo, title);
    else this.list.remove(todo);
  }
}
