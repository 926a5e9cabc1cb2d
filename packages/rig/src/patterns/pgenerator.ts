import { garbled } from '../fault.js';
import type { Link } from '../transport/link.js';
import type { PatternSource, Resolution, Rgb } from './source.js';

export const PGENERATOR_PORT = 85;
const TERMINATOR = '\x02\r';
const DEADLINE_MS = 5000;

export class PGenerator implements PatternSource {
  constructor(private readonly link: Link) {}

  async identify(): Promise<string> {
    await this.expect('IS_ALIVE', 'ALIVE');
    return 'PGenerator';
  }

  /** The background has the same colour, so that nothing else shows whatever mode the generator is in. */
  fill(colour: Rgb, { columns, rows }: Resolution): Promise<void> {
    const levels = colour.join(',');
    return this.expect(`RGB=RECTANGLE;${columns},${rows};0;${levels};${levels};-1,-1;`, 'OK');
  }

  close(): Promise<void> {
    return this.link.close();
  }

  private async expect(command: string, wanted: string): Promise<void> {
    const reply = await this.link.query(command, TERMINATOR, DEADLINE_MS);
    if (reply.trim() !== wanted) throw garbled(this.link.name, command, reply);
  }
}
