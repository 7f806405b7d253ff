// The Debian packages that `npm run test:services` needs, and where their programs are.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isProgram, onPath } from "../tools/testing/programs.js";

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
  const newestFirst = versions
    .sort((a, b) => +b - +a)
    .map((each) => join(POSTGRES_VERSIONS, each, "bin", name));
  return [...newestFirst, ...onPath(name), join("/usr/sbin", name)].find(isProgram);
}
