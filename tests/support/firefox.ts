import { firefox, type Browser } from "playwright-core";
import { obtainFirefox } from "../../scripts/find-browser.js";

const PREFERENCES = {
  // Otherwise each tab starts a process of its own, which takes longer than most tests.
  "fission.autostart": false,
  "dom.ipc.processCount": 1,
  "dom.ipc.processPrelaunch.enabled": false,
  "dom.ipc.keepProcessesAlive.web": 1,
  // `page.requestGC()` calls `TestUtils.gc()`.
  "dom.testing.testutils.enabled": true,
};

interface BidiSession {
  send(method: string, parameters: object): Promise<unknown>;
}

/** Starts an ordinary Firefox, which Playwright drives through WebDriver BiDi. */
export async function launchFirefox(): Promise<Browser> {
  const browser = await firefox.launch({
    channel: "moz-firefox",
    executablePath: obtainFirefox(),
    firefoxUserPrefs: PREFERENCES,
  });
  // Playwright has no option for either change below, so this reaches for its private session.
  const session: BidiSession = Reflect.get(browser, "_connection").toImpl(browser)._browserSession;
  const send = session.send.bind(session);
  session.send = async (method, parameters) => {
    // Every new context sends this, and Firefox ESR does not know it.
    if (method == "emulation.setMediaFeaturesOverride") return {};
    // A tab opens in half the time of a window, but would hide a page that is already open.
    const isAlone = browser.contexts().every((context) => !context.pages().length);
    const isTab = method == "browsingContext.create" && isAlone;
    return send(method, isTab ? { ...parameters, type: "tab" } : parameters);
  };
  return browser;
}
