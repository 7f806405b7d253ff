// Server code that builds, and would then fail or never run.
import { relative } from "node:path";
import { Visitor } from "rolldown/utils";
import { normalizePath } from "vite";
import { DRIVER_PACKAGES, type DriverName } from "../../glue/server/site/base/drivers.js";
import { BuildError } from "../files/build-error.js";
import { formatExcerpt } from "../files/excerpt.js";
import { isMarkupFile } from "../files/markup-name.js";
import { exportedNames, parseModule } from "../files/module-syntax.js";
import { readTextFile } from "../files/text-file.js";
import { serverText } from "../markup/server-script.js";
import type { ScannedSite } from "./scan.js";
import { skimFile } from "./server-blocks.js";

/** A warning for each `load` or `POST` that a page or a layout exports from its plain `<script>`. */
export function misplacedExports({ root, files }: ScannedSite): string[] {
  return files.flatMap(({ path, file }) => {
    if (!isMarkupFile(path)) return [];
    try {
      const { source, scripts } = skimFile(root, path);
      return exportedNames(parseModule(file, serverText(source, scripts)))
        .filter(({ name }) => name === "load" || name === "POST")
        .map(({ name, start, end }) =>
          formatExcerpt(
            { name: file, text: source.text, start, end },
            `warning: No request runs ${name} in a plain <script>. Move it to a <script server>.`,
          ),
        );
    } catch (error) {
      // Compiling the page reports this.
      if (error instanceof BuildError) return [];
      throw error;
    }
  });
}

/** Whether the file takes `db` from an object, such as the event of a request. */
function takesDatabase(root: string, path: string): boolean {
  const skimmed = isMarkupFile(path) && skimFile(root, path);
  const code = skimmed ? serverText(skimmed.source, skimmed.serverScripts) : readTextFile(path);
  if (!/\bdb\b/.test(code)) return false;
  const isNamed = (key: object): boolean => "name" in key && key.name === "db";
  let takes = false;
  new Visitor({
    MemberExpression({ property, computed }) {
      takes ||= !computed && isNamed(property);
    },
    ObjectPattern({ properties }) {
      takes ||= properties.some((each) => each.type === "Property" && isNamed(each.key));
    },
  }).visit(parseModule(path, code).program);
  return takes;
}

/** `paths` are the files of the site's own server code. Either driver will do, as `DATABASE_URL` chooses. */
export function missingDatabase(
  root: string,
  paths: string[],
  drivers: ReadonlyMap<DriverName, string>,
): string | undefined {
  if (drivers.has("sqlite") || drivers.has("postgres")) return undefined;
  const user = paths.toSorted().find((path) => takesDatabase(root, path));
  return (
    user &&
    `warning: ${normalizePath(relative(root, user))} uses db, but no database driver is installed, ` +
      `so each statement would fail. Run "npm install ${DRIVER_PACKAGES.sqlite}", or ` +
      `"npm install ${DRIVER_PACKAGES.postgres}" for PostgreSQL, and build again.`
  );
}
