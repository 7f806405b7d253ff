import { fromJSON, storage, toJSON } from "mote-dom";

const KEY = "todos-mote-html";
const BACKUP_KEY = "todos-mote-html-unreadable";

export class Todo {
  constructor(
    public id: i32,
    public title: string,
    public completed: bool = false,
  ) {}
}

/** The todos, kept in storage. It knows nothing of the page. */
export class TodoList {
  todos: Todo[] = [];
  /** Stored text that could not be read, until a copy of it is safe. */
  private unreadable: string | null = null;

  constructor(private onChange: () => void) {
    const text = storage.get(KEY);
    const todos = fromJSON<Todo[]>(text);
    if (todos) this.todos = todos;
    else this.unreadable = text;
  }

  withState(completed: bool): Todo[] {
    return this.todos.filter((todo) => todo.completed == completed);
  }

  add(title: string): void {
    const lastId = this.todos.reduce<i32>((last, todo) => max(last, todo.id), 0);
    this.todos.push(new Todo(lastId + 1, title));
    this.changed();
  }

  rename(todo: Todo, title: string): void {
    todo.title = title;
    this.changed();
  }

  setCompleted(todo: Todo, completed: bool): void {
    todo.completed = completed;
    this.changed();
  }

  setAllCompleted(completed: bool): void {
    this.todos.forEach((todo) => {
      todo.completed = completed;
    });
    this.changed();
  }

  remove(todo: Todo): void {
    this.todos = this.todos.filter((other) => other != todo);
    this.changed();
  }

  clearCompleted(): void {
    this.todos = this.withState(false);
    this.changed();
  }

  private changed(): void {
    this.save();
    this.onChange();
  }

  private save(): void {
    const unreadable = this.unreadable;
    if (unreadable && !storage.set(BACKUP_KEY, unreadable)) return;
    this.unreadable = null;
    storage.set(KEY, toJSON(this.todos));
  }
}
