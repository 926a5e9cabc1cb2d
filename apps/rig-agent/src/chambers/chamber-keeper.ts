import {
  type ChamberOrder,
  chamberOrderSchema,
  type ChamberReading,
  chamberReadingSchema,
  type ChamberReply,
  chamberReplySchema,
  type ChamberReport,
  MAX_READINGS_PER_REPORT,
  messageOf,
  parseInput,
  ROOM_TEMPERATURE_C,
} from '@panelgate/contracts';
import { type Chamber, type Climate, InstrumentFault } from '@panelgate/rig';
import { addReading, setPointFor } from '@panelgate/scheduling';
import { z } from 'zod';
import { readState, writeState } from '../durable.js';

/** A cycle's dwells are short, so its log is finer. */
const LOG_EVERY_MS = { steady: 60_000, cycle: 5000 };
const ROOM: Climate = { temperatureC: ROOM_TEMPERATURE_C, humidityPercent: null };
const NEAR_ROOM_C = 3;

/** One file, so that the count of hours and the readings behind it can never part in a crash. */
const stateSchema = z.object({
  order: chamberOrderSchema.nullable(),
  unsent: z.array(chamberReadingSchema.extend({ runId: z.uuid() })),
  /** This agent started the chamber, so it must also stop it. */
  isDriving: z.boolean(),
});
type State = z.infer<typeof stateSchema>;

export interface KeeperOptions {
  name: string;
  chamber: Chamber;
  control: boolean;
  simulated: boolean;
  stateFile: string;
  now: () => number;
  send: (report: ChamberReport) => Promise<unknown>;
}

function targetOf(order: ChamberOrder | null, now: number): Climate | null {
  if (!order || now < order.startAt) return null;
  const { stress, exposure, holdUntil } = order;
  const isOver = exposure.completeAt !== null && (stress.kind === 'cycle' || now >= holdUntil);
  return isOver ? null : setPointFor(stress, exposure);
}

/** Sees one chamber's runs through. It needs the API only to learn of a run, and picks up where it was after a restart. */
export class ChamberKeeper {
  private current: ChamberReading | null = null;
  private problem: string | null = null;
  /** What the controller was last told. It is not told twice, so a stop at its own panel stands. */
  private commanded: string | null = null;
  private saved: string;

  private constructor(
    private readonly options: KeeperOptions,
    private readonly state: State,
  ) {
    this.saved = JSON.stringify(state);
  }

  static async open(options: KeeperOptions): Promise<ChamberKeeper> {
    const stored = (await readState(options.stateFile)) ?? { order: null, unsent: [], isDriving: false };
    return new ChamberKeeper(options, parseInput(stateSchema, stored, options.stateFile));
  }

  get order(): ChamberOrder | null {
    return this.state.order;
  }

  /** Reads, logs and steers. Returns what is wrong with the chamber, if anything. */
  async tend(): Promise<string | null> {
    await this.tendUnsaved();
    await this.save();
    return this.problem;
  }

  /** For a simulation, which takes many rounds at once. The next report saves them. */
  async tendUnsaved(): Promise<void> {
    this.current = null;
    try {
      const { alarm, ...climate } = await this.options.chamber.read();
      this.current = parseInput(
        chamberReadingSchema,
        { at: Math.round(this.options.now()), ...climate },
        'The reading',
      );
      this.record(this.current);
      this.problem = alarm;
      // Nothing is started against an alarm. Once someone has cleared it, the set point is sent afresh.
      if (alarm) this.commanded = null;
      else if (this.options.control) await this.steer(this.current);
    } catch (error) {
      this.problem = messageOf(error).slice(0, 500);
      // It may have lost its power, and with that its settings.
      this.commanded = null;
    }
  }

  /** Hands the log to the API and takes its order. Rejects while the API is away, and loses nothing. */
  async report(): Promise<ChamberReply> {
    const { name, simulated, send } = this.options;
    const { state, current, problem } = this;
    let reply: ChamberReply;
    do {
      const readings = state.unsent.slice(0, MAX_READINGS_PER_REPORT);
      reply = chamberReplySchema.parse(await send({ chamber: name, simulated, current, problem, readings }));
      state.unsent = state.unsent.slice(readings.length);
      // The API's count is the one on record, but only once it has every reading.
      if (state.unsent.length === 0) state.order = reply.order;
      await this.save();
    } while (state.unsent.length > 0);
    return reply;
  }

  private record(reading: ChamberReading): void {
    const { order } = this.state;
    if (!order || reading.at < order.startAt) return;
    if (reading.at - (order.exposure.last?.at ?? -Infinity) < LOG_EVERY_MS[order.stress.kind]) return;
    order.exposure = addReading(order.stress, order.exposure, reading, order.maxGapMinutes);
    this.state.unsent.push({ ...reading, runId: order.runId });
  }

  private async steer(reading: ChamberReading): Promise<void> {
    const target = targetOf(this.state.order, reading.at);
    if (target && !this.state.isDriving) {
      this.state.isDriving = true;
      await this.save();
    }
    if (target) return this.command(target);
    if (!this.state.isDriving) return;
    if (Math.abs(reading.temperatureC - ROOM_TEMPERATURE_C) > NEAR_ROOM_C && (await this.headForRoom())) return;
    await this.options.chamber.stop();
    this.commanded = null;
    this.state.isDriving = false;
  }

  /** False for an oven that cannot be set so low, and must cool by itself. */
  private async headForRoom(): Promise<boolean> {
    try {
      await this.command(ROOM);
      return true;
    } catch (error) {
      if (error instanceof InstrumentFault && error.trouble === 'refused') return false;
      throw error;
    }
  }

  private async command(setPoint: Climate): Promise<void> {
    const wanted = JSON.stringify([this.state.order?.runId, setPoint]);
    if (wanted === this.commanded) return;
    await this.options.chamber.hold(setPoint);
    this.commanded = wanted;
  }

  private async save(): Promise<void> {
    const text = JSON.stringify(this.state);
    if (text === this.saved) return;
    await writeState(this.options.stateFile, this.state);
    this.saved = text;
  }
}
