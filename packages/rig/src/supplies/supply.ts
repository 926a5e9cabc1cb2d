import type { SupplyConfig } from '../config/instruments.js';
import { InstrumentFault } from '../fault.js';
import type { Link } from '../transport/link.js';
import { type ChannelState, type Dialect, Scpi, type Setting } from './dialect.js';
import { DP832 } from './dp832.js';
import { E36312A } from './e36312a.js';
import { SUPPLY_MODELS, type SupplyModel } from './models.js';
import { SPD3303X } from './spd3303x.js';

const DIALECTS: Record<SupplyConfig['model'], Dialect> = { dp832: DP832, e36312a: E36312A, spd3303x: SPD3303X };
const MAX_QUEUED_ERRORS = 32;
const READ_BACK = { volts: 0.0051, amps: 0.00051 };
const RETRY_AFTER_MS = 50;

/** A bench supply of any supported make. */
export class Supply {
  readonly model: SupplyModel;
  private readonly dialect: Dialect;
  private identified = false;
  /** Whether the last instrument to say who it is, at this address, was ours. */
  private wasOurs = false;

  constructor(
    private readonly config: SupplyConfig,
    private readonly link: Link,
  ) {
    this.model = SUPPLY_MODELS[config.model];
    this.dialect = DIALECTS[config.model];
  }

  identify(): Promise<string> {
    this.identified = false;
    return this.exchange((scpi) => this.readIdentity(scpi));
  }

  /** Refuses a supply whose channels follow each other, and forgets the errors of whoever used it last. */
  takeOver(): Promise<void> {
    return this.talk(async (scpi) => {
      const coupling = await this.dialect.coupling?.(scpi);
      if (coupling) throw this.refusal(`its channels are not independent: ${coupling}.`);
      for (let read = 0; read < MAX_QUEUED_ERRORS; read++) if (!(await nextError(scpi))) return;
    });
  }

  clearTrips(channel: number): Promise<void> {
    return this.talk(async (scpi) => {
      await this.dialect.switchOutput(scpi, channel, false);
      await this.dialect.clearTrips?.(scpi, channel);
    });
  }

  /** Refuses a setting beyond the channel's range. It is never clipped. */
  async set(channel: number, setting: Setting): Promise<void> {
    const { volts, amps } = setting;
    const rating = this.model.channels[channel];
    if (!rating || !(volts >= 0 && volts <= rating.maxVolts && amps > 0 && amps <= rating.maxAmps)) {
      throw this.refusal(`channel ${channel} cannot give ${volts} V at ${amps} A.`);
    }
    await this.talk(async (scpi) => {
      await this.dialect.set(scpi, channel, setting);
      const error = await nextError(scpi);
      if (error) throw this.refusal(`it refused a setting: ${error}`);
      await this.verify(scpi, channel, setting);
    });
  }

  /** Reads the setting back in the same exchange, since a knob or a restart may have changed it. */
  switchOn(channel: number, setting: Setting): Promise<void> {
    return this.talk(async (scpi) => {
      await this.verify(scpi, channel, setting);
      await this.dialect.switchOutput(scpi, channel, true);
    });
  }

  /** Goes to a supply that does not answer too, since it may still hear. Only a known stranger is spared. */
  async switchOff(...channels: number[]): Promise<void> {
    if (!this.wasOurs) {
      await this.identify().catch((error: unknown) => {
        if (!(error instanceof InstrumentFault) || error.trouble === 'refused') throw error;
      });
    }
    await this.exchange(async (scpi) => {
      for (const channel of channels) await this.dialect.switchOutput(scpi, channel, false);
    });
  }

  measure(channel: number): Promise<ChannelState> {
    return this.talk((scpi) => this.dialect.measure(scpi, channel));
  }

  close(): Promise<void> {
    return this.link.close();
  }

  private async verify(scpi: Scpi, channel: number, wanted: Setting): Promise<void> {
    const { volts, amps } = await this.dialect.readSetting(scpi, channel);
    if (Math.abs(volts - wanted.volts) <= READ_BACK.volts && Math.abs(amps - wanted.amps) <= READ_BACK.amps) return;
    throw this.refusal(`channel ${channel} is set to ${volts} V, ${amps} A, not ${wanted.volts} V, ${wanted.amps} A.`);
  }

  private async readIdentity(scpi: Scpi): Promise<string> {
    const fields = await scpi.askFor('*IDN?', (reply) => {
      const parts = reply.split(',').map((part) => part.trim());
      return parts.length >= 4 ? parts : undefined;
    });
    const [, model = '', serialNumber] = fields;
    this.wasOurs = false;
    if (!model.startsWith(this.model.name)) throw this.refusal(`it is a ${model}, not a ${this.model.name}.`);
    if (this.config.serialNumber && serialNumber !== this.config.serialNumber) {
      throw this.refusal(`its serial number is ${serialNumber}, not ${this.config.serialNumber}.`);
    }
    this.identified = this.wasOurs = true;
    return fields.join(',');
  }

  /** No setting goes to an instrument that has not shown itself to be ours. */
  private talk<Result>(work: (scpi: Scpi) => Promise<Result>): Promise<Result> {
    return this.exchange(async (scpi) => {
      if (!this.identified) await this.readIdentity(scpi);
      return work(scpi);
    });
  }

  /** These supplies garble an answer or drop a connection now and then, so that alone earns one more try. */
  private async exchange<Result>(work: (scpi: Scpi) => Promise<Result>): Promise<Result> {
    const terminator = ('serial' in this.config.connection && this.dialect.serialTerminator) || '\n';
    const attempt = (): Promise<Result> =>
      this.link.exchange(this.config.deadlineMs, (exchange) => {
        const send = async (command: string): Promise<void> => {
          exchange.write(command + terminator);
          if (this.dialect.paceMs) await exchange.sleep(this.dialect.paceMs(command));
        };
        return work(new Scpi(this.link.name, send, () => exchange.readUntil('\n')));
      });
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof InstrumentFault) || error.trouble === 'refused') throw error;
      // Whatever answers at this address next may be another instrument.
      this.identified = false;
      if (error.trouble === 'silent') throw error;
      await this.link.clock.sleep(RETRY_AFTER_MS);
      return attempt();
    }
  }

  private refusal(detail: string): InstrumentFault {
    return new InstrumentFault(this.link.name, 'refused', detail);
  }
}

/** The makers agree only that the answer starts with a number, and that zero is no error. */
async function nextError(scpi: Scpi): Promise<string | undefined> {
  const reply = await scpi.askFor('SYST:ERR?', (text) => (/^[-+]?\d+[, ]/.test(text) ? text : undefined));
  return Number.parseInt(reply, 10) === 0 ? undefined : reply;
}
