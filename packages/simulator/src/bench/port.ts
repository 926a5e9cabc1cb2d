import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

const MAX_UNREAD = 4096;

/** `HANG_UP` drops the connection; undefined is no answer. */
export const HANG_UP = Symbol('hang up');

export interface LineInstrument {
  terminator: string;
  answer(line: string): string | undefined | typeof HANG_UP;
}

/**
 * `unplugged` refuses connections, `hung` takes them and does nothing, and `mute` obeys without answering. The others
 * spoil one exchange.
 */
export const LINK_FAULTS = ['unplugged', 'hung', 'mute', 'reset', 'garbled-reply', 'lost-reply'] as const;
export type LinkFault = (typeof LINK_FAULTS)[number];

export interface Client {
  send(bytes: Buffer): void;
  hangUp(): void;
}

/** An instrument's socket, and what can go wrong with it. */
export class Port {
  /** Called before each command is obeyed. */
  onCommand: ((line: string) => void) | undefined;
  private trouble: { fault: LinkFault; until: number } | undefined;
  private readonly clients = new Set<Client>();

  constructor(
    private readonly instrument: LineInstrument,
    private readonly now: () => number,
  ) {}

  /** Whether a command sent now would be obeyed. */
  get hears(): boolean {
    return this.fault !== 'unplugged' && this.fault !== 'hung';
  }

  private get fault(): LinkFault | undefined {
    return this.trouble && this.now() < this.trouble.until ? this.trouble.fault : undefined;
  }

  inject(fault: LinkFault, forMs: number = Infinity): void {
    this.trouble = { fault, until: this.now() + forMs };
    if (fault === 'unplugged' || fault === 'reset') this.hangUp();
    if (fault === 'reset') this.mend();
  }

  mend(): void {
    this.trouble = undefined;
  }

  /** Gives the function that takes the client's bytes, or undefined if the connection is refused. */
  connect(client: Client): ((bytes: Buffer) => void) | undefined {
    if (this.fault === 'unplugged') return undefined;
    this.clients.add(client);
    let unread = '';
    return (bytes) => {
      const lines = (unread + bytes.toString('latin1')).split(this.instrument.terminator);
      unread = (lines.pop() ?? '').slice(-MAX_UNREAD);
      for (const line of lines) this.obey(line.trim(), client);
    };
  }

  disconnect(client: Client): void {
    this.clients.delete(client);
  }

  /** Listens on loopback. */
  async serve(): Promise<{ port: number; close(): Promise<void> }> {
    const server = createServer({ noDelay: true }, (socket) => {
      const client: Client = { send: (bytes) => void socket.write(bytes), hangUp: () => void socket.destroy() };
      const receive = this.connect(client);
      socket.on('error', () => socket.destroy()).on('close', () => this.disconnect(client));
      if (receive) socket.on('data', receive);
      else socket.destroy();
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const close = async (): Promise<void> => {
      this.hangUp();
      await once(server.close(), 'close');
    };
    return { port: (server.address() as AddressInfo).port, close };
  }

  private hangUp(): void {
    for (const client of this.clients) client.hangUp();
    this.clients.clear();
  }

  private obey(line: string, client: Client): void {
    this.onCommand?.(line);
    if (!this.hears || !this.clients.has(client)) return;
    const reply = this.instrument.answer(line);
    if (reply === HANG_UP) return this.hangUp();
    const { fault } = this;
    if (reply === undefined || fault === 'mute') return;
    this.mend();
    if (fault === 'lost-reply') return;
    client.send(Buffer.from((fault === 'garbled-reply' ? '#?\xfe' : reply) + this.instrument.terminator, 'latin1'));
  }
}
