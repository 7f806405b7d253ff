import { join } from "node:path";
import ts from "typescript";

/** What an editor assumes for a file that no tsconfig covers. */
export const INFERRED_PROJECT = {
  module: "esnext",
  moduleResolution: "bundler",
  target: "es2022",
  strict: true,
  allowImportingTsExtensions: true,
  noEmit: true,
};

/** TypeScript's complaints about a project in `folder`, declaration files included. */
export function typeErrors(folder: string, tsconfig: object): string {
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(
    tsconfig,
    ts.sys,
    folder,
    { skipLibCheck: false },
    join(folder, "tsconfig.json"),
  );
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(fileNames, options, host);
  return ts.formatDiagnostics([...errors, ...ts.getPreEmitDiagnostics(program)], host);
}
