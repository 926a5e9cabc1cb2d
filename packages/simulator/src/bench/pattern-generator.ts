import type { LitPattern } from '@panelgate/contracts';
import type { LineInstrument } from './port.js';

const PATTERN_OF_COLOUR: Partial<Record<string, LitPattern>> = {
  '0,0,0': 'black',
  '255,255,255': 'white',
  '255,0,0': 'red',
  '0,255,0': 'green',
  '0,0,255': 'blue',
  '128,128,128': 'gray',
};
/** It answers once it has written its pattern file. The picture follows later. */
const LAG_MS = 20;

/** A PGenerator that can show the colours which the panel renderer can draw. */
export class VirtualPGenerator implements LineInstrument {
  readonly terminator = '\x02\r';
  private before: LitPattern = 'black';
  private asked: { pattern: LitPattern; at: number } = { pattern: 'black', at: -Infinity };

  constructor(private readonly now: () => number) {}

  get showing(): LitPattern {
    return this.now() - this.asked.at < LAG_MS ? this.before : this.asked.pattern;
  }

  answer(line: string): string {
    if (line === 'IS_ALIVE') return 'ALIVE';
    const [shape, , , colour = ''] = line.split(';');
    const pattern = PATTERN_OF_COLOUR[colour];
    if (shape !== 'RGB=RECTANGLE' || !pattern) return 'ERR';
    this.before = this.showing;
    this.asked = { pattern, at: this.now() };
    return 'OK';
  }
}
