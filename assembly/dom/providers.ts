// What a component class gives to the page once. As in lifecycle.ts, the interfaces only document
// intent: a method runs whether or not its class says `implements`.
import { appDefines } from "../base/build-facts";
import { classIdOf } from "../base/class-id";
import { Scope } from "../base/scope";
import { attempt } from "../core/attempt";
import { claimClass, provideCSS, provideIcons, provideScript } from "../host/assets";
import { Component } from "./component";

/** A component with a stylesheet. */
export interface CSSProvider {
  /** A stylesheet for the whole page. It is asked for once for each class. */
  renderCSS(): string;
}

/** A component with a script. */
export interface JSProvider {
  /** JavaScript that runs once for each class, when its first instance is in the document. */
  renderJS(): string;
}

/** A component with icons. */
export interface IconSvgProvider {
  /** Icons for the page's sprite: a `string` of SVG, or a `Map<string, string>` of it by id. */
  iconSvg(): Object | null;
}

/** Asks the first component of each class. A trap in one method does not stop the others. */
export function runProviders(scope: Scope, component: Component): void {
  if (!claimClass(classIdOf(changetype<usize>(component)))) return;
  if (appDefines("renderCSS")) attempt<Component>(scope, askForCSS, component);
  if (appDefines("iconSvg")) attempt<Component>(scope, askForIcons, component);
  if (appDefines("renderJS")) attempt<Component>(scope, askForScript, component);
}

function askForCSS(component: Component): void {
  provideCSS(component.renderCSS());
}

function askForScript(component: Component): void {
  provideScript(classIdOf(changetype<usize>(component)), component.renderJS());
}

function askForIcons(component: Component): void {
  const icons = component.iconSvg();
  if (!icons) return;
  if (icons instanceof String) return provideIcons("", changetype<string>(icons));
  const byId = icons as Map<string, string>;
  const ids = byId.keys();
  for (let index = 0; index < ids.length; index++) provideIcons(ids[index], byId.get(ids[index]));
}
