import fc from 'fast-check';
import { expect, it } from 'vitest';
import { damaged } from '../../../test/support/damage.js';
import { Espec } from '../src/chambers/espec.js';
import { Modbus } from '../src/chambers/modbus.js';
import { InstrumentFault } from '../src/fault.js';
import { Bm7a } from '../src/meters/bm7a.js';
import { Ca410 } from '../src/meters/ca410.js';
import { Supply } from '../src/supplies/supply.js';
import { VirtualClock } from '../src/testing/index.js';
import { Link } from '../src/transport/link.js';

const { signal } = new AbortController();
const hex = (text: string) => Buffer.from(text, 'hex');
const BM7A = ['OK', 'D0', ...Array(5).fill('X'), 'UC', ...Array(14).fill('4.512E+02'), 'END', ''].join('\r\n');

/** An instrument that gives `reply` to everything, but says truly who it is. */
function answering(reply: Buffer) {
  const answerTo = (sent: string) => (sent.startsWith('*IDN?') ? Buffer.from('RIGOL,DP832,1,1\n') : reply);
  return new Link(
    'instrument',
    async (events) => ({
      write: (bytes) => queueMicrotask(() => events.data(answerTo(Buffer.from(bytes).toString()))),
      close() {},
    }),
    new VirtualClock(),
  );
}

const DRIVERS: [string, Buffer | string, (link: Link) => Promise<unknown>][] = [
  ['BM-7A', BM7A, (link) => new Bm7a(link).read(signal)],
  ['CA-410', 'OK00,P1,0,0.3362781,0.33,12.563168,-0.01,0\r', (link) => new Ca410(link).read(signal)],
  ['Espec', '23.5,45,CONSTANT,0\r\n', (link) => new Espec(link, { humidity: true } as never).read()],
  [
    'DP832',
    '3.3000\n',
    (link) =>
      new Supply({ model: 'dp832', connection: {}, deadlineMs: 1000 } as never, link).switchOn(1, {
        volts: 3.3,
        amps: 3.3,
      }),
  ],
  ['Modbus RTU', hex('01030200ebf80b'), (link) => new Modbus(link, 'rtu', 1).readSigned(100)],
  ['Modbus TCP', hex('00010000000501030200eb'), (link) => new Modbus(link, 'tcp', 1).readSigned(100)],
];

it.each(DRIVERS)(
  '%s: a damaged reply gives finite numbers or a fault of the instrument',
  async (_name, sound, read) => {
    await read(answering(Buffer.from(sound)));
    const property = fc.asyncProperty(damaged(sound), async (reply) => {
      const outcome = await read(answering(reply)).catch((error: unknown) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InstrumentFault);
      const numbers = [outcome, ...Object.values(outcome ?? {})].filter((value) => typeof value === 'number');
      expect(numbers.filter((value) => !Number.isFinite(value))).toEqual([]);
    });
    await fc.assert(property, { seed: 9, numRuns: 300 });
  },
);
