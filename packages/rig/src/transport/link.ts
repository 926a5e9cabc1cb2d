import { messageOf } from '@panelgate/contracts';
import { type Clock, systemClock, untilAborted } from '../clock.js';
import { InstrumentFault } from '../fault.js';
import type { Dial, Wire } from './connection.js';

const MAX_UNREAD_BYTES = 65_536;
/** After this process has stalled, timers run before sockets are read. An answer that is already here gets its turn. */
const LAST_CHANCE_MS = 10;

/** The instrument, for the length of one exchange. Text is Latin-1, so that every byte survives. */
export interface Exchange {
  write(data: string | Uint8Array): void;
  /** The text before the next terminator. */
  readUntil(terminator: string): Promise<string>;
  readBytes(count: number): Promise<Buffer>;
  sleep(ms: number): Promise<void>;
}

interface Session {
  wire?: Wire;
  unread: Buffer;
  lost?: string;
  wake?: () => void;
}

/**
 * The way to one instrument. Exchanges take turns and each has a deadline. A failed one drops the connection, so that
 * its late answer is never taken for the next one's, and the next one connects again.
 */
export class Link {
  private session: Session | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    readonly name: string,
    private readonly dial: Dial,
    readonly clock: Clock = systemClock,
  ) {}

  /** With a signal, the exchange ends as soon as it aborts. */
  exchange<Result>(
    deadlineMs: number,
    talk: (exchange: Exchange) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const result = this.turn.then(() => this.run(deadlineMs, talk, signal));
    this.turn = result.catch(() => undefined);
    return result;
  }

  /** One command and its one line of answer, both ending in `terminator`. */
  query(command: string, terminator: string, deadlineMs: number, signal?: AbortSignal): Promise<string> {
    const talk = (exchange: Exchange): Promise<string> => {
      exchange.write(command + terminator);
      return exchange.readUntil(terminator);
    };
    return this.exchange(deadlineMs, talk, signal);
  }

  async close(): Promise<void> {
    const { session } = this;
    this.session = undefined;
    if (!session) return;
    session.lost ??= 'the connection was closed';
    session.wake?.();
    await session.wire?.close();
  }

  private async run<Result>(
    deadlineMs: number,
    talk: (exchange: Exchange) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    signal?.throwIfAborted();
    const over = new AbortController();
    const abort = (): void => over.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    this.clock
      .sleep(deadlineMs, over.signal)
      .then(() => this.clock.sleep(LAST_CHANCE_MS, over.signal))
      .then(() => over.abort(new InstrumentFault(this.name, 'silent', `no answer within ${deadlineMs} ms.`)))
      .catch(() => undefined);
    try {
      const session = await untilAborted(this.connect(over.signal), over.signal);
      session.unread = Buffer.alloc(0);
      return await untilAborted(talk(this.exchangeOn(session, over.signal)), over.signal);
    } catch (error) {
      await this.close();
      throw error;
    } finally {
      signal?.removeEventListener('abort', abort);
      over.abort('done');
    }
  }

  private async connect(signal: AbortSignal): Promise<Session> {
    if (this.session && !this.session.lost) return this.session;
    await this.close();
    const session: Session = { unread: Buffer.alloc(0) };
    const closed = (cause: string): void => {
      session.lost ??= cause;
      session.wake?.();
    };
    const data = (bytes: Buffer): void => {
      if (session.unread.length > MAX_UNREAD_BYTES) return closed('it sends without end');
      session.unread = Buffer.concat([session.unread, bytes]);
      session.wake?.();
    };
    try {
      session.wire = await this.dial({ data, closed }, signal);
    } catch (error) {
      throw new InstrumentFault(this.name, 'unreachable', `cannot connect (${messageOf(error)}).`);
    }
    if (signal.aborted) await session.wire.close();
    signal.throwIfAborted();
    this.session = session;
    return session;
  }

  private exchangeOn(session: Session, signal: AbortSignal): Exchange {
    const requireOpen = (): void => {
      signal.throwIfAborted();
      if (session.lost) throw new InstrumentFault(this.name, 'unreachable', `${session.lost}.`);
    };
    const take = async (lengthIn: (unread: Buffer) => number | undefined): Promise<Buffer> => {
      let length = lengthIn(session.unread);
      while (length === undefined) {
        requireOpen();
        await new Promise<void>((resolve) => (session.wake = resolve));
        length = lengthIn(session.unread);
      }
      const taken = session.unread.subarray(0, length);
      session.unread = session.unread.subarray(length);
      return taken;
    };
    return {
      write(data) {
        requireOpen();
        session.wire?.write(typeof data === 'string' ? Buffer.from(data, 'latin1') : Buffer.from(data));
      },
      async readUntil(terminator) {
        const line = await take((unread) => {
          const at = unread.indexOf(terminator, 0, 'latin1');
          return at < 0 ? undefined : at + terminator.length;
        });
        return line.toString('latin1', 0, line.length - terminator.length);
      },
      readBytes: (count) => take((unread) => (unread.length >= count ? count : undefined)),
      sleep: (ms) => this.clock.sleep(ms, signal),
    };
  }
}
