// Limits failed logins.
import { isIPv6 } from "node:net";
import { Refusal } from "../base/endings.js";
import { MAX_NAME, foldName } from "./accounts.js";
import { Recent } from "./recent.js";

/** How many failures each may have. One address cannot use up those of a name. */
const ALLOWED = { pair: 5, address: 30, name: 50 };
const WINDOW_SECONDS = 300;
const FAMILIAR_SECONDS = 30 * 24 * 3600;
const CAPACITY = 50_000;

/** One visitor has a whole /64 of IPv6. Some proxies add a port. */
function networkOf(client: string): string {
  const address = client.replace(/^\[(.*)\](:\d+)?$/, "$1").replace(/%.*/, "");
  if (!isIPv6(address)) return address.replace(/:\d+$/, "").slice(0, 64);
  const [head, tail = []] = new URL(`http://[${address}]`).hostname
    .slice(1, -1)
    .split("::")
    .map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  if (groups.slice(0, 6).join(":") !== "0:0:0:0:0:ffff") return groups.slice(0, 4).join(":");
  const numbers = groups.slice(6).map((group) => parseInt(group, 16));
  return numbers.flatMap((pair) => [pair >> 8, pair & 255]).join(".");
}

export class Throttle {
  private readonly failures = new Recent<{ count: number }>(WINDOW_SECONDS, CAPACITY);
  /** Where each user has logged in from. Guesses from elsewhere do not lock them out there. */
  private readonly familiar = new Recent<true>(FAMILIAR_SECONDS, CAPACITY);
  private readonly running = new Map<string, Set<Promise<unknown>>>();

  /** Runs `check`, for which null is a failure, or throws a 429. */
  async attempt<T>(client: string, typed: string, check: () => Promise<T>): Promise<T> {
    const [network, name] = [networkOf(client), foldName(typed.slice(0, MAX_NAME))];
    const pair = `pair ${network} ${name.slice(0, MAX_NAME)}`;
    const limits = new Map([
      [pair, ALLOWED.pair],
      [`address ${network}`, ALLOWED.address],
    ]);
    if (!this.familiar.get(pair)) limits.set(`name ${name.slice(0, MAX_NAME)}`, ALLOWED.name);
    for (let ahead; (ahead = this.inTheWay(limits));) await ahead;

    const keys = [...limits.keys()];
    const outcome = check().then((result) => {
      if (result === null) keys.forEach((key) => this.countFailure(key));
      else {
        this.failures.delete(pair);
        this.familiar.set(pair, true);
      }
      return result;
    });
    const leave = (): void => {
      for (const key of keys) {
        const others = this.running.get(key)!;
        others.delete(ended);
        if (!others.size) this.running.delete(key);
      }
    };
    const ended = outcome.then(leave, leave);
    for (const key of keys) this.running.set(key, (this.running.get(key) ?? new Set()).add(ended));
    return outcome;
  }

  /** Attempts under way may yet fail, so one that they could put over a limit waits for them. */
  private inTheWay(limits: Map<string, number>): Promise<unknown> | undefined {
    let ahead: Promise<unknown> | undefined;
    let seconds = 0;
    for (const [key, allowed] of limits) {
      const left = allowed - (this.failures.get(key)?.count ?? 0);
      const running = this.running.get(key);
      if (left <= 0) seconds = Math.max(seconds, this.failures.secondsLeft(key), 1);
      else if (running && running.size >= left) [ahead] = running;
    }
    if (!seconds) return ahead;
    const message = `Too many failed logins. Try again in ${seconds} seconds.`;
    throw new Refusal(429, message, { "retry-after": `${seconds}` });
  }

  private countFailure(key: string): void {
    const failures = this.failures.get(key);
    if (failures) failures.count++;
    else this.failures.set(key, { count: 1 });
  }
}
