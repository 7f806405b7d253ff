// The folder that a site's data is in. It must outlive a rebuild, and belong to one site only.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** If only the contents of `dist/` were copied, the folder above may be /srv, and hold other sites. */
export function homeAround(dist: string): string {
  const above = dirname(dist);
  const isOwn = basename(dist) === "dist" || existsSync(join(above, "pages"));
  return isOwn ? above : `${dist}-data`;
}

/** The working folder, unless that lies in a build. */
export function homeOfExecutable(working: string): string {
  for (let folder = working; folder !== dirname(folder); folder = dirname(folder)) {
    const isBuild = ["server.mjs", "server"].every((name) => existsSync(join(folder, name)));
    if (isBuild) return homeAround(folder);
  }
  return working;
}
