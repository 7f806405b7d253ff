import { obtainBrowser } from "./find-browser.js";

/** Runs once, before the workers start, so that they do not race to install a browser. */
export default function setup(): void {
  process.env.MOTE_BROWSER = obtainBrowser();
}
