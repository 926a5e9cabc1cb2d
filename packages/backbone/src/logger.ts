import { destination, levels, type Logger, pino } from 'pino';

export type { Logger };

const DEFAULT_LEVEL = 'warn';

/** Drivers hang their connection or the failed command on an error, and a password with it. Only these fields are safe. */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return String(error);
  const { name, message, stack, code } = error as NodeJS.ErrnoException;
  return { type: name, message, code, stack };
}

/** JSON lines on standard error. Quiet by default, so that the address to open stays on screen. */
export function createLogger(name: string): Logger {
  const asked = process.env.LOG_LEVEL?.toLowerCase() ?? '';
  const level = asked === 'silent' || asked in levels.values ? asked : DEFAULT_LEVEL;
  // A log that cannot be written, as on a full disk, must not stop the work.
  const output = destination({ dest: 2, sync: true }).on('error', () => undefined);
  return pino({ name, level, serializers: { err: describeError } }, output);
}
