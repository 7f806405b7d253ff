export { openPage, type WatchedPage } from "./browser.js";
export { execute, moteDom, tempFolder, writeFiles } from "./cli.js";
export { describeApp, describeExample, type App, type AppOptions } from "./describe-app.js";
export { buildExample, serveExample } from "./examples.js";
export { buildFixture, buildSource, compileErrors, loadInNode, modes } from "./fixtures.js";
export { fileListener, folderReader, listen, serveFolder, type Server } from "./serve.js";
export { inFirefox, needsChromium, networkNotices } from "./engine.js";
