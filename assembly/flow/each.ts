import { usesLists } from "../base/features";
import { Value } from "../base/value";
import { checkListLength } from "../core/limits";
import { valueNow } from "../core/values";
import { Child } from "../dom/child";
import { Element } from "../dom/element";
import { Node } from "../dom/node";
import { keepRow } from "../dom/reload";
import { View } from "../dom/view";
import { asElement, matchView, placeNew } from "./slot";

class Each<T> extends Node {
  constructor(
    public items: () => T[],
    public key: (item: T) => Value,
    public row: (item: T) => Child,
  ) {
    super();
  }

  __build(): void {
    const view = matchView<ListView<T>>(null);
    if (!view) return placeNew<ListView<T>>(new ListView<T>(this), null);
    view.source = this;
    view.isCurrent = false;
    view.place();
  }
}

class ListView<T> extends View {
  /** False while the render around it has new functions, which the rows have yet to run. */
  isCurrent: bool = false;

  constructor(public source: Each<T>) {
    super();
  }

  /** Takes every key now, so that one that traps leaves the list as it was. */
  describe(): Child {
    const source = this.source;
    const items = source.items();
    checkListLength(items.length);
    const rows = new Rows<T>(source.row, items.length, this.isCurrent);
    for (let index = 0; index < rows.items.length; index++) {
      const item = (rows.items[index] = items[index]);
      rows.keys[index] = valueNow(source.key(item));
    }
    this.isCurrent = true;
    return rows;
  }
}

class Rows<T> extends Node {
  items: StaticArray<T>;
  keys: StaticArray<Value>;

  constructor(
    private row: (item: T) => Child,
    length: i32,
    private keepUnchanged: bool,
  ) {
    super();
    this.items = new StaticArray<T>(length);
    this.keys = new StaticArray<Value>(length);
  }

  __build(): void {
    for (let index = 0; index < this.items.length; index++) {
      const item = this.items[index];
      const key = this.keys[index];
      const view = matchView<RowView<T>>(key);
      if (!view) {
        const added = new RowView<T>(item, this.row);
        if (isDefined(MOTE_RELOADS)) keepRow(added, key);
        placeNew<RowView<T>>(added, key);
      } else if (this.keepUnchanged && view.item == item) {
        view.keep();
      } else {
        view.item = item;
        view.row = this.row;
        view.place();
      }
    }
  }
}

class RowView<T> extends View {
  constructor(
    public item: T,
    public row: (item: T) => Child,
  ) {
    super();
  }

  describe(): Child {
    return this.row(this.item);
  }
}

/**
 * Shows a row for each item. When the items change, a row whose key stays keeps its nodes and is
 * moved if need be. It renders again, in place, only if its item is a different one.
 */
export function each<T>(
  items: () => T[],
  key: (item: T) => Value,
  row: (item: T) => Child,
): Element {
  usesLists();
  return asElement(new Each<T>(items, key, row));
}
