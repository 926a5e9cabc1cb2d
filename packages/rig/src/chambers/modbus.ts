import { garbled, InstrumentFault } from '../fault.js';
import type { Exchange, Link } from '../transport/link.js';

const DEADLINE_MS = 2000;
/** An RTU frame begins after a silence. */
const RTU_SILENCE_MS = 30;
const FUNCTIONS = { read: 3, writeOne: 6, writeSeveral: 16 } as const;
const EXCEPTION_FLAG = 0x80;
const EXCEPTIONS: Record<number, string> = {
  1: 'unknown function',
  2: 'unknown register',
  3: 'value refused',
  4: 'device failure',
  6: 'busy',
};

function words(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]));
}

function withCrc(frame: Buffer): Buffer {
  let crc = 0xffff;
  for (const byte of frame) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return Buffer.concat([frame, words(crc).reverse()]);
}

/** The three Modbus functions that chambers need, on a `Link`, for the deadlines and reconnection that it gives. */
export class Modbus {
  private transaction = 0;

  constructor(
    private readonly link: Link,
    private readonly framing: 'rtu' | 'tcp',
    private readonly unit: number,
  ) {}

  get name(): string {
    return this.link.name;
  }

  /** The registers' bytes, high byte first. */
  async read(register: number, count: number): Promise<Buffer> {
    const reply = await this.ask(FUNCTIONS.read, register, words(count));
    if (reply[0] !== 2 * count || reply.length !== 1 + 2 * count) throw this.garbled(register, reply);
    return reply.subarray(1);
  }

  async readSigned(register: number): Promise<number> {
    return (await this.read(register, 1)).readInt16BE();
  }

  /** A negative value goes as its two's complement. */
  async write(register: number, value: number): Promise<void> {
    const reply = await this.ask(FUNCTIONS.writeOne, register, words(value));
    if (!reply.equals(words(register, value))) throw this.garbled(register, reply);
  }

  async writeSeveral(register: number, bytes: Buffer): Promise<void> {
    const count = bytes.length / 2;
    const reply = await this.ask(
      FUNCTIONS.writeSeveral,
      register,
      Buffer.from([...words(count), bytes.length, ...bytes]),
    );
    if (!reply.equals(words(register, count))) throw this.garbled(register, reply);
  }

  private garbled(register: number, reply: Buffer): InstrumentFault {
    return garbled(this.name, `register ${register}`, reply.toString('hex'));
  }

  private ask(code: number, register: number, data: Buffer): Promise<Buffer> {
    const request = Buffer.from([this.unit, code, ...words(register), ...data]);
    return this.link.exchange(DEADLINE_MS, async (exchange) => {
      const reply = await (this.framing === 'rtu' ? this.overRtu(exchange, request) : this.overTcp(exchange, request));
      const [unit, answered, exception = 0] = reply;
      if (unit === this.unit && answered === code) return reply.subarray(2);
      if (unit !== this.unit || answered !== (code | EXCEPTION_FLAG)) throw this.garbled(register, reply);
      const cause = EXCEPTIONS[exception] ?? `exception ${exception}`;
      throw new InstrumentFault(this.name, 'refused', `register ${register}: ${cause}.`);
    });
  }

  private async overRtu(exchange: Exchange, request: Buffer): Promise<Buffer> {
    await exchange.sleep(RTU_SILENCE_MS);
    exchange.write(withCrc(request));
    const head = await exchange.readBytes(3);
    const code = head.readUInt8(1);
    const more = code & EXCEPTION_FLAG ? 0 : code === FUNCTIONS.read ? head.readUInt8(2) : 3;
    const frame = Buffer.concat([head, await exchange.readBytes(more + 2)]);
    const reply = frame.subarray(0, -2);
    if (!withCrc(reply).equals(frame)) throw this.garbled(request.readUInt16BE(2), frame);
    return reply;
  }

  private async overTcp(exchange: Exchange, request: Buffer): Promise<Buffer> {
    this.transaction = (this.transaction + 1) & 0xffff;
    const opening = words(this.transaction, 0);
    exchange.write(Buffer.concat([opening, words(request.length), request]));
    const header = await exchange.readBytes(6);
    if (!header.subarray(0, 4).equals(opening)) throw this.garbled(request.readUInt16BE(2), header);
    return exchange.readBytes(header.readUInt16BE(4));
  }
}
