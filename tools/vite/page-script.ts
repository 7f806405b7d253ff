// Decides whether the pages that a server writes need the app in the browser as well.
import { parseSync } from "rolldown/utils";
import type { BuiltApp } from "../compiler/build-app.js";
import type { MoteConfig } from "../config/index.js";

/** Host functions that only draw what the server has drawn already. Any other counts as live. */
const STATIC_IMPORTS: ReadonlySet<string> = new Set(
  `abort invokeAndCatch reportCaught throwCaught reportTooDeep reportFragmentSetting
  reportPastLimit reportPlacedTwice nameCaught isAdopting expectAttribute expectChild
  openElement closeElement openFragment checkTag enableNamespaces writeText writeMarkup
  writePlainAttribute writeEnumeratedAttribute writeAttribute writeUnsafeAttribute writeClass
  writeClassIf writeStyle writeFieldState beginHTML
  openRoot closeRoot beginRegion keepRegion reopenRegion closeRegion discardRegion releaseRegion
  disposeDiscarded finishCommit stampId makeId matchRegion labelRegion hasParent caughtMessage
  openOldElement openOldRow reopenClone
  openTemplate markHole closeTemplate openClone closeClone fillText openHole
  closeHole
  writeCSS claimClass provideCSS provideIcons provideScript openHead beginHead
  formatNumber formatFixed hasResult resultLength copyResult
  readPageData throwMisfit parseJSON stringifyResult reportBadJSON
  beginReading readFromResult endReading hasField enterField enterItem enterEntry leaveValue
  isAbsent expectBool expectInteger expectInteger64 expectFloat expectString expectArray
  expectObject expectEntries
  beginWriting openContainer emitKey emitArray emitObject emitString emitBool emitInteger
  emitInteger64 emitFloat`.split(/\s+/),
);

export type Hydration = "page" | "islands";

/** Takes the server's build, in which an island shows as an import. */
export function hasIslands(server: BuiltApp): boolean {
  return server.imports.includes("openIsland");
}

/** Whether a browser's build needs the page data. With islands, only what they reach counts. */
export function readsPageData(browser: BuiltApp): boolean {
  return browser.imports.includes("readPageData");
}

/** How much of the server's HTML a browser's build adopts. */
export function hydrationOf(server: BuiltApp, config: MoteConfig): Hydration {
  return config.islands || hasIslands(server) ? "islands" : "page";
}

/** Whether JavaScript can call the app. */
function hasExports({ glue }: BuiltApp): boolean {
  return parseSync("glue.js", glue).module.staticExports.length > 0;
}

/** Whether a browser's build of the app could do anything that the server's HTML does not show. */
export function isLive(app: BuiltApp): boolean {
  if (hasExports(app) || app.ownCode.knowsItsSide) return true;
  // A binding brings the imports that would change the page, even if nothing can set it off.
  if (app.ownCode.onlyDraws) return false;
  return (
    app.imports.some((name) => !STATIC_IMPORTS.has(name) && !name.startsWith("Math.")) ||
    app.imports.includes("Math.random")
  );
}
