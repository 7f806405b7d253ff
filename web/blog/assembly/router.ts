import { Router, RouterMode } from "mote-dom";

/** It runs only while the site is built. In a browser, its links are plain links. */
export const router = new Router(RouterMode.History);
