import { z } from 'zod';

export const tcpConnectionSchema = z.strictObject({
  host: z.string().min(1).max(253),
  /** The instrument's usual port when absent. */
  port: z.int().min(1).max(65_535).optional(),
});

export const serialConnectionSchema = z.strictObject({
  /** The port's path, such as /dev/ttyUSB0 or COM3. Absent line settings are the instrument's usual ones. */
  serial: z.string().min(1).max(500),
  baudRate: z.int().positive().optional(),
  dataBits: z.literal([7, 8]).optional(),
  parity: z.enum(['none', 'even', 'odd']).optional(),
  stopBits: z.literal([1, 2]).optional(),
  rtscts: z.boolean().optional(),
});

export const connectionSchema = z.union([tcpConnectionSchema, serialConnectionSchema], {
  error: 'must be {host, port} or {serial, baudRate, dataBits, parity, stopBits, rtscts}',
});
export type Connection = z.infer<typeof connectionSchema>;
export type SerialConnection = z.infer<typeof serialConnectionSchema>;

/** What an instrument uses unless the rig file says otherwise. */
export type ConnectionDefaults = { port?: number } & Omit<SerialConnection, 'serial'>;

export interface WireEvents {
  data(bytes: Buffer): void;
  closed(cause: string): void;
}

/** One open connection. */
export interface Wire {
  write(bytes: Buffer): void;
  close(): void | Promise<void>;
}

/** Opens a connection, and gives up when the signal aborts. */
export type Dial = (events: WireEvents, signal: AbortSignal) => Promise<Wire>;
