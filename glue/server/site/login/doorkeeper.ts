// The one way by which a name and a password are checked.
import { createHmac, randomBytes } from "node:crypto";
import { Refusal } from "../base/endings.js";
import type { User } from "../base/types.js";
import { isPossibleName, isPossiblePassword, type Accounts } from "./accounts.js";
import type { Attempt, LoginContext } from "./contract.js";
import { DirectoryDown } from "./directory.js";
import { Recent } from "./recent.js";
import { Throttle } from "./throttle.js";

const REMEMBER_SECONDS = 60;
const CAPACITY = 10_000;

export class Doorkeeper {
  private readonly throttle = new Throttle();
  private readonly key = randomBytes(32);
  private readonly admitted?: Recent<{ name: string; version?: string }>;

  /** `remembers` is for Basic, which sends the password with every request. */
  constructor(
    private readonly accounts: Accounts,
    private readonly context: LoginContext,
    remembers: boolean,
  ) {
    if (remembers) this.admitted = new Recent(REMEMBER_SECONDS, CAPACITY);
  }

  async admit({ client, url }: Attempt, name: string, password: string): Promise<User | null> {
    try {
      // What is remembered is behind the throttle too, or it could be guessed at without limit.
      return await this.throttle.attempt(client, name, () => this.check(name, password));
    } catch (error) {
      if (!(error instanceof DirectoryDown)) throw error;
      this.context.onError(error, url);
      throw new Refusal(503, "Logins cannot be checked now. Try again soon.", {
        "retry-after": "10",
      });
    }
  }

  private async check(typed: string, password: string): Promise<User | null> {
    if (!isPossibleName(typed) || !isPossiblePassword(password)) return null;
    const { accounts, admitted } = this;
    const digest = createHmac("sha256", this.key).update(`${typed}\0${password}`).digest("base64");
    const version = accounts.versionOf?.(typed);
    const known = admitted?.get(digest);
    if (known && known.version === version) return { name: known.name };
    const name = await accounts.check(typed, password);
    if (name === null) return null;
    admitted?.set(digest, { name, version });
    return { name };
  }
}
