import { render } from "mote-dom";
import GalleryApp from "./gallery-app.mote";

render("app", new GalleryApp());
