// The entry of a module that holds only islands.
import { permanentScope } from "../base/scope";
import { attempt } from "../core/attempt";
import { commit } from "../core/commit";
import { Mount } from "../core/mount";
import { Child } from "../dom/child";
import { Component } from "../dom/component";
import { build } from "../dom/node";
import {
  closeIslandRoot,
  openIslandRoot,
  reportUnknownIsland,
  watchIslands,
} from "../host/islands";
import { closeRoot } from "../host/regions";
import { makeIsland } from "./generated";
import { forgetObjects, restoreArguments } from "./restore";

class IslandRoot extends Mount {
  component: Component | null = null;
}

export function startIslands(): void {
  watchIslands(startIsland);
}

function make(root: IslandRoot): void {
  const component = makeIsland();
  if (!component) return reportUnknownIsland();
  restoreArguments();
  root.component = component;
}

function startIsland(_: usize): void {
  const root = new IslandRoot();
  permanentScope().own(root);
  attempt<IslandRoot>(root, make, root);
  forgetObjects();
  // The server's HTML stays as it is.
  if (!root.component) return root.dispose();
  openIslandRoot(root);
  attempt<Child>(root, build, root.component);
  closeRoot();
  closeIslandRoot();
  commit();
}
