import { render } from "mote-dom";
import { TodoApp } from "./todo-app";

render("app", new TodoApp());
