import { type LitPattern, type Preview, Refusal, type RigCommand } from '@panelgate/contracts';
import {
  instrumentsOf,
  type PoweredEnd,
  type PowerJournal,
  type PowerPlan,
  prepare,
  previewOf,
  type Rig,
  type RunLog,
  type Sequencer,
  whilePowered,
} from '@panelgate/rig';

type HandCommand = Extract<RigCommand, { kind: 'show' | 'adjust' | 'preview' }>;

export interface ManualOutlets {
  preview(preview: Preview): Promise<unknown>;
  /** A command that failed and left the panel as it was. */
  trouble(error: unknown): void;
}

/** A powered panel under a person's control. It is watched, and powered down, exactly as in a procedure. */
export class ManualControl {
  private pattern: LitPattern = 'black';
  private live: { power: Sequencer; signal: AbortSignal; fail(error: unknown): void } | undefined;
  private turn: Promise<void> = Promise.resolve();
  private previewWaits = false;

  constructor(
    private readonly rig: Rig,
    private readonly plan: PowerPlan,
    private readonly log: RunLog,
    private readonly outlets: ManualOutlets,
  ) {}

  /** Ends only by the signal or a fault. */
  async run(journal: PowerJournal, signal: AbortSignal): Promise<PoweredEnd> {
    const { rig, plan, log } = this;
    const needed = instrumentsOf(rig.config, new Date()).filter(
      ({ id, kind }) => kind === 'patterns' || plan.outputs.some(({ supply }) => supply === id),
    );
    await prepare({ rig, spec: plan.spec, log, signal, ask: undefined }, needed);
    return whilePowered(rig, plan, { signal, journal, reports: log }, (power, powered) => {
      return new Promise((_, fail) => {
        this.live = { power, signal: powered, fail };
        this.take({ kind: 'show', pattern: 'white' });
      });
    });
  }

  /** Commands take turns, and never hold up the caller: a stop must get through while a photo is taken. */
  take(command: HandCommand): void {
    const { live } = this;
    if (!live) throw notManual();
    if (command.kind === 'preview' && this.previewWaits) return;
    this.previewWaits ||= command.kind === 'preview';
    this.turn = this.turn
      .then(() => this.obey(command, live.power, live.signal))
      .catch((error: unknown) => {
        if (live.signal.aborted) return;
        if (error instanceof Refusal || command.kind === 'preview') this.outlets.trouble(error);
        else live.fail(error);
      });
  }

  private async obey(command: HandCommand, power: Sequencer, signal: AbortSignal): Promise<void> {
    const { rig, plan, pattern } = this;
    if (command.kind === 'adjust') return power.adjust(command.target, command.value, signal);
    if (command.kind === 'show') {
      await rig.show(command.pattern, plan.spec.geometry, signal);
      this.pattern = command.pattern;
      return this.log.step({ name: 'manual', pattern: command.pattern });
    }
    this.previewWaits = false;
    const exposures = plan.fixture.exposureMs ?? rig.config.camera?.exposureMs;
    if (!rig.camera || !exposures) throw new Refusal('conflict', 'no-camera', 'This rig has no camera.');
    const photo = await rig.camera({ pattern, exposureMs: command.exposureMs ?? exposures[pattern] }, signal);
    await this.outlets.preview(await previewOf(photo, pattern));
  }
}

export function notManual(): Refusal {
  return new Refusal('conflict', 'not-manual', 'The panel is not powered for manual control.');
}
