// The module that tells a built server about its site.
import type { DriverName } from "../../glue/server/site/base/drivers.js";
import type { SiteSettings } from "../../glue/server/site/base/settings.js";
import type { ScannedSite, SiteFile, SiteLayout, SiteRoute } from "./scan.js";
import { serverCodeId } from "./server-blocks.js";

export interface ManifestParts {
  site: ScannedSite;
  settings: SiteSettings;
  base: string;
  /** The path of each driver's main file. */
  drivers: Map<DriverName, string>;
  /** The id of the module whose exports are a page's `BuiltView`, if it has been built. */
  viewId(route: SiteRoute): string | undefined;
}

/** Exports `manifest`. Every file is loaded only when it is first needed. */
export function manifestCode({ site, settings, base, drivers, viewId }: ManifestParts): string {
  const text = JSON.stringify;
  const loader = (id: string): string => `() => import(${text(id)})`;
  const nameOf = (file: SiteFile): string => `file${site.files.indexOf(file)}`;
  const list = (files: SiteFile[]): string => `[${files.map(nameOf).join(", ")}]`;

  function declaration(file: SiteFile & Partial<SiteLayout & SiteRoute>): string {
    const view = file.isPage && viewId(file as SiteRoute);
    const fields = [
      `file: ${text(file.file)}`,
      file.hasCode && `code: ${loader(serverCodeId(file.path))}`,
      file.dataKey && `dataKey: ${text(file.dataKey)}`,
      file.segments && `segments: ${text(file.segments)}`,
      file.middleware && `middleware: ${list(file.middleware)}`,
      file.layouts && `layouts: ${list(file.layouts)}`,
      view && `view: ${loader(view)}`,
    ];
    return `const ${nameOf(file)} = { ${fields.filter(Boolean).join(", ")} };`;
  }

  const routesLast = site.files.toSorted(
    (a, b) => Number("segments" in a) - Number("segments" in b),
  );
  return `${routesLast.map(declaration).join("\n")}
export const manifest = {
  settings: ${text(settings)},
  base: ${text(base)},
  routes: ${list(site.routes)},
  errorPages: ${list(site.errorPages)},
  notFoundPages: ${list(site.notFoundPages)},
  middleware: ${list(site.middleware)},
  start: ${site.start && nameOf(site.start)},
  drivers: { ${[...drivers].map(([name, file]) => `${name}: ${loader(file)}`).join(", ")} },
};`;
}
