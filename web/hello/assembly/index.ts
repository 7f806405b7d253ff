import { h1 } from "mote-dom";

h1().class("greeting").text("Hello, world!").render("app");
