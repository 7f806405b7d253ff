import { render } from "mote-dom";
import TodoApp from "./todo-app.mote";

render("app", new TodoApp());
