import { describeExample } from "../support/index.js";
import { todoMVCSuite } from "./todomvc-suite.js";

describeExample("todomvc", (app) => todoMVCSuite(app, "todos-mote"));
