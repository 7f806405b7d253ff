import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, isListening, program, serviceFolder, startDaemon } from "./support.js";

export const SUFFIX = "dc=mote,dc=test";
export const SERVICE = { dn: `cn=search,${SUFFIX}`, password: "service secret" };

// "bind_anon_dn" makes a bind with an empty password succeed, as it does in Active Directory.
const configuration = (folder: string) => `
include /etc/ldap/schema/core.schema
include /etc/ldap/schema/cosine.schema
include /etc/ldap/schema/inetorgperson.schema
modulepath /usr/lib/ldap
moduleload back_mdb
allow bind_anon_dn
TLSCertificateFile "${folder}/certificate.pem"
TLSCertificateKeyFile "${folder}/key.pem"
database mdb
suffix "${SUFFIX}"
directory "${folder}"
access to attrs=userPassword by * auth
access to * by users read by * auth
`;

function entries(passwords: Record<string, string>): string {
  const base64 = (text: string) => Buffer.from(text).toString("base64");
  const people = Object.entries(passwords).map(([uid, userPassword]) => ({
    dn: `uid=${Buffer.from(uid).toString("hex").replace(/../g, "\\$&")},${SUFFIX}`,
    ...{ objectClass: "inetOrgPerson", uid, cn: `Person ${uid}`, sn: "Person", userPassword },
  }));
  return [
    { dn: SUFFIX, objectClass: "domain", dc: "mote" },
    {
      dn: SERVICE.dn,
      objectClass: "person",
      cn: "search",
      sn: "-",
      userPassword: SERVICE.password,
    },
    ...people,
  ]
    .map((entry) => Object.entries(entry).map(([key, value]) => `${key}:: ${base64(value)}\n`))
    .map((lines) => lines.join(""))
    .join("\n");
}

/** A directory on loopback with an entry `uid=<name>` for each of `passwords`. */
export async function startSlapd(passwords: Record<string, string>) {
  const [slapd, slapadd] = [program("slapd"), program("slapadd")];
  const { folder, remove } = serviceFolder("slapd");
  try {
    const run = (file, args) => execFileSync(file, args.split(" "), { cwd: folder, stdio: "pipe" });
    run(
      "openssl",
      "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out certificate.pem " +
        "-subj /CN=mote -addext subjectAltName=IP:127.0.0.1",
    );
    writeFileSync(join(folder, "slapd.conf"), configuration(folder));
    writeFileSync(join(folder, "entries.ldif"), entries(passwords));
    run(slapadd, "-f slapd.conf -l entries.ldif");
    const port = await freePort();
    let securePort = port;
    while (securePort === port) securePort = await freePort();
    const [url, secureUrl] = [`ldap://127.0.0.1:${port}`, `ldaps://127.0.0.1:${securePort}`];
    const args = ["-f", "slapd.conf", "-h", `${url} ${secureUrl}`, "-d", "none"];
    const stop = await startDaemon(slapd, args, { cwd: folder, isReady: () => isListening(port) });
    return { url, secureUrl, ca: join(folder, "certificate.pem"), stop: () => stop().then(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}
