/** A controller's holding registers. `write` says whether the value was taken. */
export interface Registers {
  read(register: number, count: number): number[];
  write(register: number, values: number[]): boolean;
}

/** Takes one whole request off the front of the bytes, if it is there, and gives the answer to it. */
export type Protocol = (bytes: Buffer) => { used: number; reply: Buffer | string } | null;

const UNIT = 1;
const SILENCE = Buffer.alloc(0);

function toBytes(values: number[]): number[] {
  return values.flatMap((value) => [(value >> 8) & 0xff, value & 0xff]);
}

function answer(registers: Registers, request: Buffer): Buffer {
  const code = request.readUInt8(1);
  const refuse = (exception: number): Buffer => Buffer.of(UNIT, code | 0x80, exception);
  if (![3, 6, 16].includes(code)) return refuse(1);
  if (request.length < 6) return refuse(3);
  const [register, operand] = [request.readUInt16BE(2), request.readUInt16BE(4)];
  if (code === 3) {
    if (operand < 1 || operand > 125) return refuse(3);
    return Buffer.of(UNIT, code, 2 * operand, ...toBytes(registers.read(register, operand)));
  }
  if (code === 16 && request.length !== 7 + 2 * operand) return refuse(3);
  const values = code === 6 ? [operand] : Array.from({ length: operand }, (_, at) => request.readUInt16BE(7 + 2 * at));
  return registers.write(register, values) ? request.subarray(0, 6) : refuse(3);
}

function crcOf(bytes: Buffer): number {
  const shift = (crc: number): number => (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  return bytes.reduce((crc, byte) => Array.from({ length: 8 }).reduce<number>(shift, crc ^ byte), 0xffff);
}

/** As a Watlow does, it says nothing to a frame with a bad CRC. */
export function modbusRtu(registers: Registers): Protocol {
  return (bytes) => {
    const used = bytes[1] === 16 ? 9 + (bytes[6] ?? 0) : 8;
    if (bytes.length < used) return null;
    if (crcOf(bytes.subarray(0, used)) !== 0 || bytes[0] !== UNIT) return { used: bytes.length, reply: SILENCE };
    const reply = answer(registers, bytes.subarray(0, used - 2));
    return { used, reply: Buffer.of(...reply, ...toBytes([crcOf(reply)]).reverse()) };
  };
}

export function modbusTcp(registers: Registers): Protocol {
  return (bytes) => {
    const used = bytes.length < 6 ? Infinity : 6 + bytes.readUInt16BE(4);
    if (bytes.length < used) return null;
    if (used < 8) return { used, reply: SILENCE };
    const reply = answer(registers, bytes.subarray(6, used));
    return { used, reply: Buffer.of(...bytes.subarray(0, 4), ...toBytes([reply.length]), ...reply) };
  };
}
