// The Debian packages that `npm run test:services` needs, and where their programs are.
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The package of each program. */
export const SERVICE_PACKAGES = {
  initdb: "postgresql",
  postgres: "postgresql",
  slapd: "slapd",
  slapadd: "slapd",
  nginx: "nginx-light",
  apache2: "apache2",
} as const;

export type ServiceProgram = keyof typeof SERVICE_PACKAGES;

const POSTGRES_VERSIONS = "/usr/lib/postgresql";

export function findProgram(name: ServiceProgram): string | undefined {
  const versions = existsSync(POSTGRES_VERSIONS) ? readdirSync(POSTGRES_VERSIONS) : [];
  const folders = [
    ...versions.sort((a, b) => +b - +a).map((each) => join(POSTGRES_VERSIONS, each, "bin")),
    ...(process.env.PATH ?? "").split(delimiter),
    "/usr/sbin",
  ];
  return folders.map((folder) => join(folder, name)).find((file) => existsSync(file));
}
