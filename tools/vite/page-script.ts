// Decides whether the pages that a server writes need the app in the browser as well.
import { join, sep } from "node:path";
import { parseSync } from "rolldown/utils";
import type { BuiltApp } from "../compiler/build-app.js";
import { readTextFile } from "../files/text-file.js";
import { packageRoot } from "../package-root.js";

/** Host functions that only draw what the server has drawn already. Any other counts as live. */
const STATIC_IMPORTS: ReadonlySet<string> = new Set(
  `abort invokeAndCatch reportCaught throwCaught reportTooDeep reportFragmentSetting
  reportPlacedTwice nameCaught isAdopting expectAttribute expectChild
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

/** With these, an app can draw something else in a browser and still import nothing live. */
const BROWSER_ONLY_NAMES = /\b(onMount|onUpdate|onUnmount|isServer)\b/;

/** Whether JavaScript can call the app. */
function hasExports({ glue }: BuiltApp): boolean {
  return parseSync("glue.js", glue).module.staticExports.length > 0;
}

/** Whether a browser's build of the app could do anything that the server's HTML does not show. */
export function isLive(app: BuiltApp): boolean {
  const toolkit = join(packageRoot, "assembly") + sep;
  return (
    hasExports(app) ||
    app.imports.some((name) => !STATIC_IMPORTS.has(name) && !name.startsWith("Math.")) ||
    app.imports.includes("Math.random") ||
    app.files.some(
      (file) => !file.startsWith(toolkit) && BROWSER_ONLY_NAMES.test(readTextFile(file)),
    )
  );
}
