// Carries an app's state across the reload that follows an edit. The page really reloads, so that
// no timer, listener or node of the old code is left. assembly/dom/reload.ts is the other side.
import { Fault } from "../shared/fault-catalogue.js";
import { listenForFaults } from "../shared/faults.js";
import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { LAYOUT_SECTION, type StateLayout } from "../shared/state-layout.js";
import { classOf, isObject, layout, useHolds, useLayout } from "./reload-heap.js";
import { type SavedPage, restorePage, savePage, watchPage } from "./reload-page.js";
import { Restoration } from "./reload-restore.js";
import { type SavedState, saveState } from "./reload-save.js";
import { type Owner, type Tracked, owners, readVariable } from "./reload-tracking.js";
import { trackFrom, tracked, variables } from "./reload-tracking.js";

interface Snapshot {
  state?: SavedState;
  page: SavedPage;
  /** Why there is no state. */
  loss?: string;
  /** The app trapped with this state, and is being tried without. */
  trap?: string;
}

/** The part of Vite's `import.meta.hot` that is used here. */
interface DevChannel {
  on(event: string, listener: () => void): void;
  send(event: string, data: unknown): void;
}

let channel: DevChannel | undefined;
let snapshot: Snapshot | undefined;
let restoration: Restoration | undefined;
/** Once the user acts, whatever mounts is new. */
let hasUserActed = false;
let isStarting = true;
let startingTrap: string | undefined;

const ownersByMount = new Map<Pointer, Owner>();

function storageKey(): string {
  return "mote reload " + layout.entry;
}

function say(text: string): void {
  console.info(`[mote] ${text}`);
  channel?.send("mote:notice", { text });
}

function store(next: Snapshot): boolean {
  try {
    sessionStorage.setItem(storageKey(), JSON.stringify(next));
    return true;
  } catch {
    return false;
  }
}

function takeSnapshot(): Snapshot | undefined {
  try {
    const text = sessionStorage.getItem(storageKey());
    sessionStorage.removeItem(storageKey());
    return text ? (JSON.parse(text) as Snapshot) : undefined;
  } catch {
    say("Session storage is disabled, so edits will not keep the app's state.");
  }
}

function beforeReload(): void {
  // The code was at fault and not the state, which can wait for the next edit.
  if (startingTrap && snapshot && !restoration) return void store({ ...snapshot, trap: undefined });
  const page = savePage();
  if (store({ state: saveState(), page })) return;
  store({ page, loss: "The app starts afresh, as its state is too large for session storage." });
}

/** Comes before the app starts. */
export function beginReload(module: WebAssembly.Module): void {
  const [section] = WebAssembly.Module.customSections(module, LAYOUT_SECTION);
  useLayout(JSON.parse(new TextDecoder().decode(section)) as StateLayout);
  channel = (import.meta as { hot?: DevChannel }).hot;
  channel?.on("vite:beforeFullReload", beforeReload);
  let isFirstUpdate = true;
  channel?.on("vite:beforeUpdate", () => {
    // Vite takes this for a page that never loaded, and reloads it without saying so.
    if (isFirstUpdate && document.querySelector("vite-error-overlay")) beforeReload();
    isFirstUpdate = false;
  });
  snapshot = takeSnapshot();
  watchPage();
  for (const type of ["pointerdown", "keydown", "wheel"]) {
    addEventListener(type, () => (hasUserActed = true), { capture: true, passive: true });
  }
  listenForFaults((fault, text) => {
    const isStartingTrap = fault == Fault.Trap && isStarting;
    if (isStartingTrap) startingTrap ??= text;
    // With saved state, such a trap is shown only if it happens without that too.
    if (!(isStartingTrap && restoration)) channel?.send("mote:fault", { fault, text });
  });
}

/** Comes when its top level has run. */
export function endReload(): void {
  isStarting = false;
  if (!snapshot) return;
  const { page, loss, trap } = snapshot;
  if (startingTrap && restoration) {
    if (store({ ...snapshot, trap: startingTrap })) location.reload();
    return;
  }
  if (trap && !startingTrap)
    say(`The app starts afresh, as it trapped with the old state.\n${trap}`);
  if (loss) say(loss);
  // After hydration has finished.
  queueMicrotask(() => restorePage(page, () => hasUserActed));
}

/** Whether the first render may differ from a server's because of the state that it was given. */
export function hasRestoredState(): boolean {
  return !!restoration;
}

export function setUpReload(hold: Pointer, holdForGood: Pointer, announce: Pointer): void {
  useHolds(hold, holdForGood);
  const state = !snapshot?.trap && snapshot?.state;
  if (state && (state.objects.length || Object.keys(state.variables).length)) {
    restoration = new Restoration(state, announce);
  }
}

const said = new Set<string>();

function restore(run: (restoration: Restoration) => void): void {
  if (!restoration || hasUserActed) return;
  run(restoration);
  for (const loss of restoration.losses) if (!said.has(loss) && said.add(loss)) say(loss);
}

export function trackVariables(): void {
  const found: [Owner, Tracked[]][] = [];
  layout.variables.forEach(({ name, label, isConstant }, position) => {
    const known = variables[position];
    // One that is declared below a `render` is still null at that.
    if (known && (known._initial !== 0 || !isConstant)) return;
    const slot = readVariable(position);
    if (known && !isObject(slot)) return;
    const owner = { _name: name, _label: label, _objects: [] };
    variables[position] = { _owner: owner, _initial: slot };
    found.push([owner, trackFrom(owner, slot)]);
  });
  restore((saved) => {
    saved.apply(found.flatMap(([owner, objects]) => saved.match(owner, objects)));
    layout.variables.forEach((_, position) => saved.applyVariable(position));
  });
}

export function trackState(
  keeper: Pointer,
  object: Pointer,
  namePointer: Pointer,
  mount: Pointer,
  parent: Pointer,
): void {
  const type = object ? classOf(object) : undefined;
  const name = readString(namePointer);
  if (object && !type) return;
  const owner: Owner = {
    _name: name || type!.name,
    _label: name ? name.replace(/.*\//, "").replace(" ", ".") : type!.label,
    _parent: ownersByMount.get(parent),
    _mount: mount,
    _objects: [],
  };
  owners.set(keeper, owner);
  if (!name || !object) ownersByMount.set(mount, owner);
  const found = trackFrom(owner, object);
  restore((saved) => saved.apply(saved.match(owner, found)));
}

export function isTracked(scope: Pointer): boolean {
  return ownersByMount.has(scope);
}

export function forgetState(keeper: Pointer): void {
  const owner = owners.get(keeper);
  if (!owner) return;
  owners.delete(keeper);
  if (ownersByMount.get(owner._mount!) == owner) ownersByMount.delete(owner._mount!);
  for (const item of owner._objects) tracked.delete(item._object);
}
