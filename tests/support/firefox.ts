import { firefox, type Browser } from "playwright-core";
import { obtainFirefox } from "../../scripts/obtain-browser.js";

const PREFERENCES = {
  // Otherwise each tab starts a process of its own, which takes longer than most tests.
  "fission.autostart": false,
  "dom.ipc.processCount": 1,
  "dom.ipc.processPrelaunch.enabled": false,
  "dom.ipc.keepProcessesAlive.web": 1,
  // `page.requestGC()` calls `TestUtils.gc()`.
  "dom.testing.testutils.enabled": true,
};

/** What Firefox itself says of a connection that failed, which its driver reports as uncaught. */
export const NETWORK_NOTICE =
  /^(Firefox can’t establish a connection|The connection to \S+ was interrupted)|CORS request did not succeed/;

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
    // Every new context sends this, and Firefox ESR does not know it. `page.emulateMedia` still fails.
    if (method == "emulation.setMediaFeaturesOverride" && "userContexts" in parameters) return {};
    // A tab opens in half the time of a window, but would hide a page that a test has open.
    // The first page of a context is its blank one.
    const isAlone = browser.contexts().every((context) => context.pages().length <= 1);
    const isTab = method == "browsingContext.create" && isAlone;
    return send(method, isTab ? { ...parameters, type: "tab" } : parameters);
  };
  return browser;
}

/**
 * A script for every page. Firefox fails the downloads of a page that is being left, where Chromium
 * drops them in silence, so without it a test's errors would depend on how soon it navigates.
 * It also prints an error as its text, of which the driver would give only the class.
 */
export const CONSOLE_AS_IN_CHROMIUM = `{
  let isLeaving = false;
  const isCut = (text) => isLeaving && /NetworkError|AbortError|dynamically imported/.test(text);
  for (const type of ["beforeunload", "pagehide"]) addEventListener(type, () => (isLeaving = true));
  addEventListener("pageshow", (event) => event.persisted && (isLeaving = false));
  addEventListener("unhandledrejection", (event) => isCut(event.reason) && event.preventDefault());
  // A rejection that is reported once the page has gone fires no event, so these must never reject.
  const hang = (error) => (isCut(error) ? new Promise(() => {}) : Promise.reject(error));
  for (const [owner, name] of [
    [window, "fetch"],
    [Response.prototype, "arrayBuffer"],
    [WebAssembly, "instantiateStreaming"],
  ]) {
    owner[name] = new Proxy(owner[name], { apply: (...call) => Reflect.apply(...call).catch(hang) });
  }
  const spell = (part) => (part instanceof Error ? part + "\\n" + part.stack : part);
  const { error } = console;
  console.error = (...parts) => void (parts.some((part) => isCut(part)) || error(...parts.map(spell)));
}`;
