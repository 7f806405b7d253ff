import { Router } from "mote-dom";

/** Pages import this for their links, and `index.ts` gives it the routes. */
export const router = new Router();
