export const EXIT = { ok: 0, needsAttention: 1, badInput: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export function printLine(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** One line of JSON with `--json`, else the words for a person. */
export function printResult<Result>(
  result: Result,
  json: boolean | undefined,
  inWords: (result: Result) => string,
): void {
  printLine(json ? JSON.stringify(result) : inWords(result));
}

/** Progress stays off standard output, which may be JSON. */
export function printProgress(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Keeps the worst outcome of a command that has several. */
export function raiseExitCode(code: ExitCode): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}
