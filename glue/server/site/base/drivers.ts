/** The packages that a site installs only if it needs them. */
export const DRIVER_PACKAGES = {
  sqlite: "node-sqlite3-wasm",
  postgres: "pg",
  ldap: "ldapts",
} as const;

export type DriverName = keyof typeof DRIVER_PACKAGES;

/** Each loads the module of its package. One that was not installed at build time is absent. */
export type Drivers = Partial<Record<DriverName, () => Promise<unknown>>>;

export function missingDriver(name: DriverName): string {
  return `This needs a package that is not there. Run "npm install ${DRIVER_PACKAGES[name]}", and build again.`;
}

export async function loadDriver<Module>(drivers: Drivers, name: DriverName): Promise<Module> {
  const load = drivers[name];
  if (!load) throw new Error(missingDriver(name));
  const module = (await load()) as { default?: Module };
  // A CommonJS package has its exports here.
  return module.default ?? (module as Module);
}
