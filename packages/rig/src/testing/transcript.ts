import assert from 'node:assert/strict';
import { Link } from '../transport/link.js';
import { VirtualClock } from './virtual-clock.js';

type Bytes = string | Uint8Array;

/** What the driver must write, terminator included, and what the instrument answers. No answer is silence. */
export type TranscriptLine = readonly [sent: Bytes, reply?: Bytes];

export interface Transcript {
  link: Link;
  clock: VirtualClock;
  /** Fails if the driver wrote anything else, or left a line unused. */
  finish: () => void;
}

function textOf(bytes: Bytes): string {
  return typeof bytes === 'string' ? bytes : Buffer.from(bytes).toString('latin1');
}

/** A link to an instrument that follows a script. Answers arrive a byte at a time, as they may on a serial line. */
export function transcript(lines: readonly TranscriptLine[]): Transcript {
  const clock = new VirtualClock();
  const expected = lines.map(([sent]) => textOf(sent));
  const written: string[] = [];
  const link = new Link(
    'instrument',
    async (events) => ({
      write(bytes) {
        const index = written.push(textOf(bytes)) - 1;
        assert.equal(written[index], expected[index], `Write ${index + 1} is ${JSON.stringify(written[index])}`);
        for (const byte of Buffer.from(textOf(lines[index]?.[1] ?? ''), 'latin1')) {
          queueMicrotask(() => events.data(Buffer.of(byte)));
        }
      },
      close() {},
    }),
    clock,
  );
  return { link, clock, finish: () => assert.deepEqual(written, expected) };
}
