import type { AppOptions, BuiltApp } from "../compiler/build-app.js";
import { buildWithConstants } from "./constants-module.js";
import { resolveConstants, type Constant } from "../config/constants.js";
import type { Mode, MoteConfig } from "../config/index.js";
import { configFiles, loadConfig } from "./load-config.js";

/** An app's configuration in one mode. The dev server loads it again after an edit. */
export class AppConfig {
  values: MoteConfig = {};
  /** The files that it comes from, or would if they were there. */
  readonly files = new Set<string>();

  constructor(
    readonly root: string,
    readonly mode: Mode,
    readonly debug: boolean,
  ) {
    for (const file of configFiles(root)) this.files.add(file);
  }

  /** If this throws, the last values stay. */
  async load(): Promise<this> {
    this.values = await loadConfig(this.root, this.debug, {
      mode: this.mode,
      onRead: (file) => this.files.add(file),
    });
    return this;
  }

  get constants(): Constant[] {
    return resolveConstants(this.values, this.mode, "the configuration");
  }

  /** Builds an app with this mode's constants. */
  readonly compile = (options: AppOptions): Promise<BuiltApp> =>
    buildWithConstants(options, this.constants);
}
