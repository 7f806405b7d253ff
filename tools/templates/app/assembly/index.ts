import { code, h1, img, main, p, render } from "mote-dom";
import { Counter } from "./counter";

render(
  "app",
  main().add(
    img().src("icon.svg").attr("alt", "").attr("width", 56).attr("height", 56),
    h1().text("Hello, Mote"),
    p().text("This page is drawn by WebAssembly."),
    new Counter(),
    p().class("hint").add("Edit ", code().text("assembly/index.ts"), " and save. The count stays."),
  ),
);
