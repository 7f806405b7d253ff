// Playwright sends the text of these functions to the page, so they can use nothing around them.

type Call = (...args: unknown[]) => unknown;

/** What glue/testing/started-apps.ts offers of each app on the page. */
interface StartedApp {
  components: Record<string, Call>;
  others: Record<string, Call>;
  unmount(): void;
  /** Reports what `callback` throws as a trap, and gives whether it threw nothing. */
  guard(callback: () => void): boolean;
}

interface TestGlobals {
  moteApps?: StartedApp[];
  moteCallBack(id: number, args: unknown[]): Promise<void>;
}

export type ExportKind = "components" | "others";

/** Stands for a function of the test's among the arguments. */
export interface CallbackMark {
  moteCallback: number;
}

export function exportNames(kind: ExportKind): string[] {
  const apps = (globalThis as unknown as TestGlobals).moteApps ?? [];
  return apps.flatMap((app) => Object.keys(app[kind]));
}

export function callExport([kind, name, args]: readonly [ExportKind, string, unknown]): unknown {
  const page = globalThis as unknown as TestGlobals;
  const revive = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(revive);
    if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
    const id = (value as Partial<CallbackMark>).moteCallback;
    if (id !== undefined) return (...values: unknown[]) => void page.moteCallBack(id, values);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revive(item)]));
  };
  const app = page.moteApps!.find((app) => Object.hasOwn(app[kind], name))!;
  const target = app[kind][name];
  let result: unknown = target;
  if (typeof target !== "function") return result;
  app.guard(() => (result = target(...(revive(args) as unknown[]))));
  return result === target ? undefined : result;
}

export function unmountApps(): void {
  for (const app of (globalThis as unknown as TestGlobals).moteApps?.splice(0) ?? []) app.unmount();
}
