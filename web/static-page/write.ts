// Run with: mote-dom run write.ts
import { mkdirSync, writeFileSync } from "node:fs";
import { page } from "./assembly/index.ts";

mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page());
console.log("Wrote dist/index.html");
