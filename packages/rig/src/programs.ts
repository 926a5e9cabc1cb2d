import { execFile } from 'node:child_process';
import { InstrumentFault } from './fault.js';

/** A program and its arguments. */
export type CommandLine = readonly string[];

export interface ProgramOptions {
  deadlineMs: number;
  signal?: AbortSignal | undefined;
  env?: Record<string, string>;
}

/** Runs a program to its end, and gives its standard output. */
export type RunProgram = (command: CommandLine, options: ProgramOptions) => Promise<string>;

/** No shell is involved, so no argument can become a command. */
export const runProgram: RunProgram = ([program = '', ...args], { deadlineMs, signal, env }) =>
  new Promise((resolve, reject) => {
    const options = { timeout: deadlineMs, killSignal: 'SIGKILL' as const, env: { ...process.env, ...env } };
    signal?.throwIfAborted();
    const child = execFile(program, args, options, (error, stdout, stderr) => {
      signal?.removeEventListener('abort', kill);
      if (signal?.aborted) return reject(signal.reason);
      if (!error) return resolve(stdout);
      if (error.code === 'ENOENT') return reject(new InstrumentFault(program, 'unreachable', 'no such program.'));
      if (error.killed) return reject(new InstrumentFault(program, 'silent', `did not end within ${deadlineMs} ms.`));
      const said = `${stderr} ${stdout}`.replace(/\s+/g, ' ').trim().slice(0, 300);
      reject(new InstrumentFault(program, 'refused', `ended with ${error.code ?? error.signal}. ${said}`.trim()));
    });
    const kill = (): void => void child.kill('SIGKILL');
    signal?.addEventListener('abort', kill);
  });

/** Fills `{name}` in a command from the rig file. */
export function fillCommand(command: CommandLine, values: Record<string, string | number>): string[] {
  return command.map((word) =>
    word.replace(/\{(\w+)\}/g, (whole, name: string) => (Object.hasOwn(values, name) ? String(values[name]) : whole)),
  );
}
