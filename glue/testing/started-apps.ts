import { guard } from "../shared/faults.js";
import { wasm, type MoteExports } from "../shared/instance.js";

type Call = (...args: unknown[]) => unknown;

/** Hands a started app to `mote-dom/testing`: see `StartedApp` in tools/testing/in-page.ts. */
export function offerToTest(components: Record<string, Call>, others: Record<string, Call>): void {
  const unmount = (): boolean => guard((wasm as MoteExports & { _unmountApp(): void })._unmountApp);
  const page = globalThis as { moteApps?: object[] };
  (page.moteApps ??= []).push({ components, others, unmount, guard });
}
