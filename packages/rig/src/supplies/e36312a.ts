import { type Dialect, figure } from './dialect.js';

const REGULATION_BITS = 0b11;
const CONSTANT_CURRENT = 1;

const WHEN_INDEPENDENT = { 'OUTP:PAIR?': 'OFF', 'OUTP:TRAC?': '0', 'OUTP:COUP:CHAN?': 'NONE' };

export const E36312A: Dialect = {
  async coupling(scpi) {
    for (const [query, independent] of Object.entries(WHEN_INDEPENDENT)) {
      const reply = await scpi.askFor(query, (text) => (/^[\w,]+$/.test(text) ? text : undefined));
      if (reply !== independent) return `${query} is ${reply}`;
    }
    return undefined;
  },

  clearTrips: (scpi, channel) => scpi.send(`OUTP:PROT:CLE (@${channel})`),

  async set(scpi, channel, { volts, amps, tripVolts }) {
    await scpi.send(`:INST:NSEL ${channel}`);
    await scpi.send(`VOLT:PROT ${figure(tripVolts)}`);
    // This trip fires on any sustained limiting: it would cut a backlight, and drop a rail out of its turn.
    await scpi.send(`CURR:PROT:STAT 0, (@${channel})`);
    await scpi.send(`CURR ${figure(amps)}, (@${channel})`);
    await scpi.send(`VOLT ${figure(volts)}, (@${channel})`);
  },

  readSetting: async (scpi, channel) => ({
    volts: await scpi.askNumber(`VOLT? (@${channel})`),
    amps: await scpi.askNumber(`CURR? (@${channel})`),
  }),

  switchOutput: (scpi, channel, on) => scpi.send(`OUTP ${on ? 1 : 0}, (@${channel})`),

  async measure(scpi, channel) {
    const on = (await scpi.askChoice(`OUTP? (@${channel})`, ['1', '0'])) === '1';
    const volts = await scpi.askNumber(`MEAS:VOLT? (@${channel})`);
    const amps = await scpi.askNumber(`MEAS:CURR? (@${channel})`);
    const condition = await scpi.askNumber(`:STAT:QUES:INST:ISUM${channel}:COND?`);
    return { on, volts, amps, limiting: on && (condition & REGULATION_BITS) === CONSTANT_CURRENT };
  },
};
