// `mote-dom password`: adds an account to a site's file of users, or changes its password.
import * as fs from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as accounts from "../../glue/server/site/login/accounts.js";
import { hashPassword } from "../../glue/server/site/login/password-hash.js";
import { entryOf, readLines } from "../../glue/server/site/login/users-file.js";
import { BuildError } from "../files/build-error.js";
import { readPassword } from "./hidden-input.js";

const WAIT_MS = 3000;

/** The file that the site would read. */
async function usersFile(root: string): Promise<string> {
  const { MOTE_HOME = "", MOTE_USERS } = process.env;
  if (MOTE_USERS) return resolve(root, MOTE_HOME, MOTE_USERS);
  const { loadConfig } = await import("../vite/load-config.js");
  const users = (await loadConfig(root, true)).site?.login?.users;
  if (users) return resolve(root, MOTE_HOME, users);
  throw new BuildError("Name the file of accounts with --users, MOTE_USERS or site.login.users.");
}

/** Only one command at a time can make the draft, so none overwrites another's account. */
async function makeDraft(draft: string): Promise<void> {
  for (const deadline = Date.now() + WAIT_MS; ; await sleep(20)) {
    try {
      return fs.writeFileSync(draft, "", { flag: "wx", mode: 0o600 });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
      if (Date.now() > deadline) throw new Error(`${draft} is in the way. Remove it`);
    }
  }
}

/** A running site sees the old file or the new one, never a part. Tells whether the name is new. */
async function writeAccount(path: string, name: string, hash: string): Promise<boolean> {
  const file = fs.existsSync(path) ? fs.realpathSync(path) : path;
  const draft = `${file}.new`;
  fs.mkdirSync(dirname(file), { recursive: true });
  await makeDraft(draft);
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    const lines = old ? readLines(file) : [];
    if (lines.at(-1) === "") lines.pop();
    const at = lines.findIndex((line) => entryOf(line)?.name === name);
    const others = lines.filter((line) => entryOf(line)?.name !== name);
    others.splice(at < 0 ? others.length : at, 0, `${name}:${hash}`);
    fs.writeFileSync(draft, `${others.join("\n")}\n`);
    if (old) {
      // The server may run as another user, who must still be able to read it.
      fs.chownSync(draft, old.uid, old.gid);
      fs.chmodSync(draft, old.mode);
    }
    fs.renameSync(draft, file);
    return at < 0;
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

export async function setPassword(root: string, typed: string, users?: string): Promise<void> {
  const name = typed.normalize();
  if (!accounts.isPossibleName(name) || /^[#\s]|:|\s$/.test(name)) {
    throw new BuildError(
      `A name has 1 to ${accounts.MAX_NAME} characters, with no colon or control character, ` +
        "no # at its start and no space at either end.",
    );
  }
  const file = users ? resolve(root, users) : await usersFile(root);
  const password = await readPassword();
  if (!accounts.isPossiblePassword(password) || /[\r\n]/.test(password)) {
    throw new BuildError(`A password is one line of 1 to ${accounts.MAX_PASSWORD} characters.`);
  }
  const isNew = await writeAccount(file, name, await hashPassword(password)).catch(
    (error: Error) => {
      throw new BuildError(`Could not write ${file}: ${error.message}.`);
    },
  );
  console.log(isNew ? `Added ${name} to ${file}.` : `Changed the password of ${name} in ${file}.`);
}
