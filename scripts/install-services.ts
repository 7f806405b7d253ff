// Installs what `npm run test:services` needs and this machine lacks. Starts no daemon.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { SERVICE_PACKAGES, findProgram, type ServiceProgram } from "./system-services.js";

/** Debian's packages ask this program whether they may start their daemon, and 101 says no. */
const POLICY = "/usr/sbin/policy-rc.d";

function asRoot(command: string[], input = ""): void {
  const [program, ...args] = process.getuid?.() === 0 ? command : ["sudo", "-n", ...command];
  execFileSync(program, args, { input, stdio: ["pipe", "inherit", "inherit"] });
}

function install(packages: string[]): void {
  const apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  const hasPolicy = existsSync(POLICY);
  if (!hasPolicy) {
    asRoot(["sh", "-c", `cat > ${POLICY} && chmod 755 ${POLICY}`], "#!/bin/sh\nexit 101\n");
  }
  try {
    asRoot([...apt, "update"]);
    asRoot([...apt, "install", "-y", "--no-install-recommends", ...packages]);
  } finally {
    if (!hasPolicy) asRoot(["rm", POLICY]);
  }
}

const programs = Object.keys(SERVICE_PACKAGES) as ServiceProgram[];
const missing = programs.filter((name) => !findProgram(name));
if (missing.length) install([...new Set(missing.map((name) => SERVICE_PACKAGES[name]))]);
console.log(`The service tests will use ${programs.map(findProgram).join(", ")}`);
