import { type BenchStatus, Refusal, type RigCommand, type RunResult } from '@panelgate/contracts';
import {
  checkConnections,
  describeStranded,
  type FinishedRun,
  instrumentsOf,
  type Observer,
  pause,
  RigFault,
  RunLog,
  runProcedure,
  sentenceOf,
  strandedSentence,
  systemClock,
  unstartedRecord,
} from '@panelgate/rig';
import { parseSpec } from '@panelgate/spec-db';
import type { AgentContext } from '../work.js';
import { Journal } from './journal.js';
import { ManualControl, notManual } from './manual.js';
import { Questions } from './questions.js';
import { describeFixtures, secure, type Station } from './station.js';

const RETRY_SAFE_MS = 5000;
const EVENTS_SHOWN = 100;

type RunCommand = Extract<RigCommand, { kind: 'run' }>;
type Shown = Pick<BenchStatus, 'step' | 'rails' | 'events' | 'notice' | 'check'>;

interface Activity {
  state: 'running' | 'manual';
  runId?: string;
  stop: AbortController;
}

/** The bench's state, and the one place that decides whether a panel may be powered. */
export class BenchController {
  private readonly journal: Journal;
  private readonly questions = new Questions();
  private readonly fixtures: BenchStatus['fixtures'];
  private readonly tasks = new Set<Promise<void>>();
  private readonly shown: Shown = { rails: [], events: [] };
  /** Undefined until the rig has been made safe for the first time. */
  private stranded: string[] | undefined;
  private activity: Activity | undefined;
  private manual: ManualControl | undefined;
  private checking = false;

  constructor(
    private readonly station: Station,
    private readonly context: AgentContext,
  ) {
    this.journal = new Journal(context.stateDir);
    this.fixtures = describeFixtures(station.rig.config);
  }

  get state(): BenchStatus['state'] {
    if (this.activity) return this.activity.state;
    if (!this.stranded) return 'making-safe';
    if (this.stranded.length > 0) return 'locked';
    return this.checking ? 'checking' : 'idle';
  }

  status(): BenchStatus {
    const { config, surroundings } = this.station.rig;
    return {
      ...this.shown,
      state: this.state,
      simulated: surroundings.simulation !== undefined,
      fixtures: this.fixtures,
      instruments: instrumentsOf(config, new Date()),
      runId: this.activity?.runId,
      question: this.questions.open,
      stranded: this.stranded ?? [],
    };
  }

  /** Makes the rig safe at once, and again while it is locked. When the agent stops, it waits for the power-down. */
  async keepSafe(): Promise<void> {
    const { signal, log } = this.context;
    do {
      if (this.state === 'making-safe' || this.state === 'locked') {
        this.noteStranded(await secure(this.station, this.journal, this.stranded ? () => {} : log));
      }
      await pause(systemClock, RETRY_SAFE_MS, signal);
    } while (!signal.aborted);
    this.stop(new RigFault('agent-stopped', 'The agent was stopped.'));
    await Promise.all(this.tasks);
    if (!this.stranded?.length) return;
    const { code, message, params } = strandedSentence(this.stranded);
    throw new RigFault(code, message, params);
  }

  stop(reason: RigFault): void {
    this.activity?.stop.abort(reason);
  }

  /** Returns at once. A refusal shows in the status. */
  take(command: RigCommand): void {
    if (command.kind === 'stop') return this.stop(new RigFault('stopped', 'Stopped by an operator.'));
    if (command.kind === 'answer') return this.questions.answer(command.questionId, command.answer);
    this.shown.notice = undefined;
    const task = this.obey(command)
      .catch((error: unknown) => this.notice(error))
      .finally(() => this.tasks.delete(task));
    this.tasks.add(task);
  }

  notice(error: unknown): void {
    this.shown.notice = sentenceOf(error);
    this.context.log(this.shown.notice.message);
  }

  private async obey(command: Exclude<RigCommand, { kind: 'stop' | 'answer' }>): Promise<void> {
    if (command.kind === 'run') return this.run(command);
    if (command.kind === 'power-on') return this.powerByHand(command.spec);
    if (command.kind === 'check') return this.check();
    if (!this.manual) throw notManual();
    this.manual.take(command);
  }

  private async run({ runId, serial, spec, procedure }: RunCommand): Promise<void> {
    let isReported = false;
    const report = ({ record, files }: FinishedRun): Promise<void> => {
      isReported = true;
      this.shown.notice = record.cause;
      return this.context.spool.put({ route: 'results', body: { runId, record } satisfies RunResult, files });
    };
    try {
      await this.occupy({ state: 'running', runId }, async (signal, observer) => {
        const plan = this.station.planFor(parseSpec(spec, 'The module'), serial);
        const options = { procedure, signal, observer, journal: this.journal, ask: this.questions.ask };
        const run = await runProcedure(this.station.rig, plan, options);
        this.noteStranded(run.record.stranded);
        await report(run);
      });
    } catch (error) {
      if (isReported) throw error;
      const { simulated } = this.status();
      await report({
        record: unstartedRecord({ module: '', simulated, procedure, cause: sentenceOf(error) }),
        files: [],
      });
    }
  }

  private powerByHand(spec: unknown): Promise<void> {
    return this.occupy({ state: 'manual' }, async (signal, observer) => {
      const { rig } = this.station;
      const plan = this.station.planFor(parseSpec(spec, 'The module'), 'manual');
      this.manual = new ManualControl(rig, plan, new RunLog(rig, observer), {
        preview: (preview) => this.context.server.post('preview', preview),
        trouble: (error) => this.notice(error),
      });
      const { error, stranded } = await this.manual.run(this.journal, signal);
      this.noteStranded(describeStranded(stranded));
      this.notice(error);
    });
  }

  private async check(): Promise<void> {
    if (this.activity || this.checking) throw this.busy();
    this.checking = true;
    this.shown.check = undefined;
    this.shown.check = await checkConnections(this.station.rig, this.context.signal);
    this.checking = false;
  }

  private async occupy(
    activity: Omit<Activity, 'stop'>,
    work: (signal: AbortSignal, observer: Observer) => Promise<void>,
  ): Promise<void> {
    if (this.state !== 'idle' || this.context.signal.aborted) throw this.busy();
    const stop = new AbortController();
    const { shown } = this;
    this.activity = { ...activity, stop };
    Object.assign(shown, { rails: [], events: [] });
    try {
      await work(stop.signal, {
        step: (step) => (shown.step = this.activity?.stop === stop ? step : shown.step),
        rails: (rails) => (shown.rails = rails),
        event: (event) => (shown.events = [...shown.events, event].slice(-EVENTS_SHOWN)),
      });
    } finally {
      this.activity = this.manual = shown.step = undefined;
    }
  }

  private noteStranded(stranded: string[]): void {
    if (stranded.length > 0) this.context.log(`${strandedSentence(stranded).message} The rig is locked.`);
    else if (this.stranded?.length !== 0) {
      this.context.log('Every output is confirmed off.');
      this.shown.rails = [];
    }
    this.stranded = stranded;
  }

  private busy(): Refusal {
    const { state } = this;
    return new Refusal('conflict', 'rig-busy', 'The rig is busy or locked.', { state });
  }
}
