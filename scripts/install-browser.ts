import { obtainBrowser } from "./find-browser.js";

console.log(`The tests will use ${obtainBrowser()}`);
