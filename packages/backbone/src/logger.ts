import { destination, type Logger, pino } from 'pino';

export type { Logger };

/** JSON lines on standard error. Quiet by default, so that the address to open stays on screen. */
export function createLogger(name: string): Logger {
  return pino({ name, level: process.env.LOG_LEVEL ?? 'warn' }, destination({ dest: 2, sync: true }));
}
