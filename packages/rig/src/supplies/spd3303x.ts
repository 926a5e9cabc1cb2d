import { type Dialect, figure, type Scpi } from './dialect.js';

const MODE_BITS = 0b1100;
const INDEPENDENT = 0b0100;
const TIMER_BITS = 0b1100_0000;
const FIRST_LIMITING_BIT = 0b1;
const FIRST_ON_BIT = 0b1_0000;

function statusOf(scpi: Scpi): Promise<number> {
  return scpi.askFor('SYST:STAT?', (reply) => (/^0x[\da-f]+$/i.test(reply) ? Number(reply) : undefined));
}

export const SPD3303X: Dialect = {
  // A burst of commands makes it reset the connection.
  paceMs: (command) => 20 + command.length / 6,

  async coupling(scpi) {
    const status = await statusOf(scpi);
    if ((status & MODE_BITS) !== INDEPENDENT) return 'it is in series or parallel mode';
    return status & TIMER_BITS ? 'a timer is running' : undefined;
  },

  async set(scpi, channel, { volts, amps }) {
    await scpi.send(`CH${channel}:CURR ${figure(amps)}`);
    await scpi.send(`CH${channel}:VOLT ${figure(volts)}`);
  },

  readSetting: async (scpi, channel) => ({
    volts: await scpi.askNumber(`CH${channel}:VOLT?`),
    amps: await scpi.askNumber(`CH${channel}:CURR?`),
  }),

  switchOutput: (scpi, channel, on) => scpi.send(`OUTP CH${channel},${on ? 'ON' : 'OFF'}`),

  async measure(scpi, channel) {
    const volts = await scpi.askNumber(`MEAS:VOLT? CH${channel}`);
    const amps = await scpi.askNumber(`MEAS:CURR? CH${channel}`);
    const status = (await statusOf(scpi)) >> (channel - 1);
    const on = (status & FIRST_ON_BIT) !== 0;
    return { on, volts, amps, limiting: on && (status & FIRST_LIMITING_BIT) !== 0 };
  },
};
