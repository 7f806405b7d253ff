// How a server tells the browser which parts of a page it wrote. They are attributes, because
// minifiers strip comments. The only other marks are those of island-marks.ts.

/**
 * On an element that the app rendered into by id. It is empty if all of the content is the app's.
 * After `append` it is "E.T": the first E child elements, and then T code units of text, are not.
 */
export const ROOT_MARK = "data-mote";

/** On each element of the document's head that came from `head(…)`. */
export const HEAD_MARK = "data-mote-head";

/** On the style element with the `renderCSS` sheets, and on the one with the `.css` rules. */
export const SHEETS_MARK = "data-mote-sheets";
export const RULES_MARK = "data-mote-rules";

/** On the sprite. */
export const SPRITE_MARK = "data-mote-sprite";

/** On each `renderJS` script. Its value is the `hash` of the script's text. */
export const SCRIPT_MARK = "data-mote-script";

/** On the JSON script that holds the {@link PageState}. A page with no state has none. */
export const STATE_MARK = "data-mote-state";

export interface PageState {
  /** What `pageData` reads. */
  data?: unknown;
  /** The values that resources took, by URL. */
  resources?: Record<string, unknown>;
  /** The HTML of the tags of index.html that gave way to `head(…)`. */
  head?: string;
  /** How many automatic ids the server made. Only a page with islands has this. */
  ids?: number;
}
