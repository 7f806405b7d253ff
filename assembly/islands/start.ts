// The entry of a module that holds only islands.
import { attempt } from "../attempt";
import { commit } from "../commit";
import { Component } from "../component";
import {
  closeIslandRoot,
  openIslandRoot,
  reportUnknownIsland,
  watchIslands,
} from "../host/islands";
import { closeRoot } from "../host/regions";
import { Child } from "../inputs";
import { Mount } from "../mount";
import { build } from "../node";
import { permanentScope } from "../scope";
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
