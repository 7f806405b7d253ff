// Finds the packages for a site's database and logins, and checks the settings that name them.
import { createRequire } from "node:module";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { DRIVER_PACKAGES, type DriverName } from "../../glue/server/site/base/drivers.js";
import type { SiteSettings } from "../../glue/server/site/base/settings.js";
import { readAddress } from "../../glue/server/site/database/address.js";
import { BuildError } from "../files/build-error.js";

function locate(name: string, from: string): string | undefined {
  try {
    return createRequire(join(from, "package.json")).resolve(name);
  } catch {
    return undefined;
  }
}

/** The main file of each driver, from the first of `folders` that has it. Throws if a needed one is missing. */
export function findDrivers(
  { database, login }: SiteSettings,
  folders: string[],
): Map<DriverName, string> {
  const isPostgres = readAddress(database, ".").kind === "postgres";
  const reasons = {
    sqlite: database && !isPostgres && "site.database",
    postgres: isPostgres && "site.database",
    ldap: login?.ldap && "site.login.ldap",
  };
  const drivers = new Map<DriverName, string>();
  for (const [driver, name] of Object.entries(DRIVER_PACKAGES) as [DriverName, string][]) {
    const file = folders.map((folder) => locate(name, folder)).find(Boolean);
    if (file) drivers.set(driver, file);
    else if (reasons[driver]) {
      throw new BuildError(
        `"${reasons[driver]}" in the configuration needs the package ${name}. Run: npm install ${name}`,
      );
    }
  }
  return drivers;
}

const EXPOSED = { dist: "each build replaces", public: "anyone can download" };

/** Throws if the database or the accounts lie where they would be lost or served. */
export function refuseExposedData(root: string, { database, login }: SiteSettings): void {
  const { kind, place } = readAddress(database, root);
  const paths = {
    database: kind === "sqlite" && place,
    "login.users": login?.users,
  };
  for (const [key, path] of Object.entries(paths)) {
    const within = path && relative(root, resolve(root, path));
    if (!within || isAbsolute(within)) continue;
    const top = within.split(sep)[0].toLowerCase();
    if (top !== "dist" && top !== "public") continue;
    throw new BuildError(
      `"site.${key}" in the configuration is inside ${top}/, which ${EXPOSED[top]}. Move it to data/.`,
    );
  }
}
