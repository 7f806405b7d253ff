import { checkListLength } from "../core/limits";
import { toValue } from "../core/values";
import { Child } from "./child";
import { Element, fragment, text } from "./element";

/** The transform calls this wherever a string, number, bool or array stands for a `Child`. */
export function toChild<T>(source: T): Child {
  if (isBoolean<T>()) return null;
  if (isNullable<T>() && !changetype<usize>(source)) return null;
  if (isArrayLike<T>() && !isString<T>()) return listToFragment(source as nonnull<T>);
  return text(toValue<T>(source));
}

function listToFragment<T>(list: T): Element {
  // @ts-expect-error: the caller has checked that T is array-like.
  checkListLength(list.length);
  const group = fragment();
  // @ts-expect-error: likewise.
  for (let index = 0; index < list.length; index++) group.addChild(list[index]);
  return group;
}
