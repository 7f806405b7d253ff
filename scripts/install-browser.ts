// Installs Chromium if it is missing, or with the argument `firefox`, Firefox.
import { obtainBrowser, obtainFirefox } from "./obtain-browser.js";

const obtain = process.argv[2] == "firefox" ? obtainFirefox : obtainBrowser;
console.log(`The tests will use ${obtain()}`);
