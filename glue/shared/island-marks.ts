// How a server marks an island. They are written by assembly/islands/mark.ts.

/** On the element of an island that is exactly one. Its value is an {@link IslandRecord}. */
export const ISLAND_MARK = "data-mote-island";

/** On an empty template before any other island, with the same value, and on one after it. */
export const START_MARK = "data-mote-island-start";
export const END_MARK = "data-mote-island-end";

/** The values of the public enum. */
export const enum IslandStart {
  Load,
  Idle,
  Visible,
}

export type StateToken = number | string | null;

/** `ids` is how many automatic ids there were before the island's render. */
export type IslandRecord = [start: IslandStart, ids: number, name: string, ...state: StateToken[]];
