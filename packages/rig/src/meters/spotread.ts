import { garbled } from '../fault.js';
import { decimalOf } from '../numbers.js';
import type { CommandLine, RunProgram } from '../programs.js';
import type { Light, Meter } from './meter.js';

const DEADLINE_MS = 45_000;

/** Any meter that ArgyllCMS drives. */
export class Spotread implements Meter {
  constructor(
    private readonly command: CommandLine,
    private readonly run: RunProgram,
  ) {}

  /** The program cannot be asked who is there, but it can take a reading only if someone is. */
  async identify(): Promise<string> {
    await this.read();
    return 'ArgyllCMS spotread';
  }

  async prepare(): Promise<void> {}

  async read(signal?: AbortSignal): Promise<Light> {
    let output = '';
    // One run makes a calibration or a measurement, so the first may give no result.
    for (let run = 0; run < 2; run++) {
      const options = { deadlineMs: DEADLINE_MS, signal, env: { ARGYLL_NOT_INTERACTIVE: '1' } };
      output = await this.run([...this.command, '-e', '-x', '-O'], options);
      const [, luminance, x, y] = (/Result is XYZ:.*Yxy: (\S+) (\S+) (\S+)/.exec(output) ?? []).map(decimalOf);
      if (luminance !== undefined) return { luminance, x, y };
    }
    throw garbled('spotread', 'a reading', output.trim().slice(-80));
  }

  async close(): Promise<void> {}
}
