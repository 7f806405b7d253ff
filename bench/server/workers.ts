import { type ChildProcess, fork } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { benchFolder, resultsFolder } from "../lib/paths.js";
import { SERVER_FOLDER, moduleOf } from "./contenders.js";
import type { Answer, Question } from "./worker.js";

/** A loader of TypeScript would rewrite the contenders too, so the worker is compiled first. */
function compileWorker(): string {
  const source = readFileSync(join(benchFolder, "server/worker.ts"), "utf8");
  const compilerOptions = { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext };
  const file = join(resultsFolder, "server-worker.mjs");
  mkdirSync(resultsFolder, { recursive: true });
  writeFileSync(file, ts.transpile(source, compilerOptions));
  return file;
}

export class Worker {
  private constructor(
    readonly name: string,
    private readonly child: ChildProcess,
  ) {}

  static async start(name: string): Promise<Worker> {
    const args = [moduleOf(name), SERVER_FOLDER, name];
    const worker = new Worker(name, fork(compileWorker(), args, { execArgv: [] }));
    await worker.reply();
    return worker;
  }

  ask(question: Question): Promise<Answer> {
    this.child.send(question);
    return this.reply();
  }

  stop(): void {
    this.child.disconnect();
  }

  private reply(): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const fail = (): void => reject(new Error(`The process for ${this.name} has ended.`));
      this.child.once("exit", fail).once("message", (answer) => {
        this.child.off("exit", fail);
        resolve(answer as Answer);
      });
    });
  }
}
