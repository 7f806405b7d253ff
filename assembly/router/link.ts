import { Value } from "../base/value";
import { liveValue } from "../core/binding";
import { takeStringOrNull } from "../core/result";
import { toValue, valueNow } from "../core/values";
import { Element } from "../dom/element";
import { EventOptions } from "../dom/event";
import { a } from "../dom/tags.generated";
import { followClick, resolveAddress } from "../host/router";
import { Navigation } from "./navigation";

export function makeLink(navigation: Navigation, target: Value): Element {
  const href = (): Value => {
    const written = valueNow(target);
    const address = addressOf(navigation, written);
    return address == null ? written : toValue<string>(navigation.base + address);
  };
  const marker = (): Value => {
    const address = addressOf(navigation, valueNow(target));
    const isCurrent = address != null && navigation.root.match.__peek("covers", address) != "";
    return isCurrent ? toValue<string>("page") : null;
  };
  // Capturing lets the host add a listener behind the app's own, which may cancel the click.
  const options = new EventOptions();
  options.capture = true;
  return a()
    .href(liveValue(href))
    .attr("aria-current", liveValue(marker))
    .on("click", (): void => followClick(navigation), options);
}

/** Null for a target outside the app. The caller runs again when the router moves. */
function addressOf(navigation: Navigation, target: Value): string | null {
  resolveAddress(target, navigation.start().root.match.url);
  return takeStringOrNull();
}
