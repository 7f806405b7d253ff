import { dirname, join } from "node:path";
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

/** What an editor offers in `file` just after the text `after`. Throws if it shows an error there. */
export function completions(file: string, after: string): string[] {
  const config = ts.findConfigFile(dirname(file), ts.sys.fileExists)!;
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    config,
    {},
    {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic: () => undefined,
    },
  )!;
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => options,
    getScriptFileNames: () => fileNames,
    getScriptVersion: () => "",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getCurrentDirectory: () => dirname(config),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const errors = service.getSemanticDiagnostics(file);
  if (errors.length) throw new Error(ts.formatDiagnostics(errors, ts.createCompilerHost(options)));
  const position = ts.sys.readFile(file)!.indexOf(after) + after.length;
  return service.getCompletionsAtPosition(file, position, {})!.entries.map(({ name }) => name);
}
