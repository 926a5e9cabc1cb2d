import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type OffStep, offStepsSchema, type PowerJournal } from '@panelgate/rig';
import { readState, writeState } from '../durable.js';

/** Written before the first output goes on, and removed once the last is confirmed off. */
export class Journal implements PowerJournal {
  private readonly path: string;

  constructor(stateDir: string) {
    this.path = join(stateDir, 'powered.json');
  }

  begin(steps: readonly OffStep[]): Promise<void> {
    return writeState(this.path, steps);
  }

  end(): Promise<void> {
    return rm(this.path, { force: true });
  }

  /** A journal that cannot be read must not hold up making safe: the rig file names every output too. */
  async unfinished(): Promise<OffStep[]> {
    return offStepsSchema.safeParse(await readState(this.path).catch(() => undefined)).data ?? [];
  }
}
