import { render } from "mote-dom";
import App from "./app.mote";

render("main", new App());
