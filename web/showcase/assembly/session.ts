import { signal, storage } from "mote-dom";
import { router } from "./router";

const KEY = "showcase-team";

/** The team that is signed in, or `""`. There is no server, so this protects nothing. */
export const team = signal(storage.get(KEY) ?? "");

export function signIn(name: string): void {
  team.set(name);
  storage.set(KEY, name);
}

export function signOut(): void {
  team.set("");
  storage.remove(KEY);
  // Asks the guards again, in case this page has one.
  router.replace(router.current().url);
}
