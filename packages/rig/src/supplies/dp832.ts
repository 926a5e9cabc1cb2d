import { decimalOf } from '../numbers.js';
import { type Dialect, figure } from './dialect.js';

/** The trips are only good to half a volt and half an amp, so they are backstops. The current limit is the guard. */
const TRIP_ERROR_AMPS = 0.5;
const MAX_TRIP_AMPS = 3.3;

export const DP832: Dialect = {
  serialTerminator: '\r\n',

  // Not `:SOUR:VOLT:PROT:CLE`, which would also switch the output back on.
  async clearTrips(scpi, channel) {
    await scpi.send(`:OUTP:OVP:CLEAR CH${channel}`);
    await scpi.send(`:OUTP:OCP:CLEAR CH${channel}`);
  },

  async set(scpi, channel, { volts, amps, tripVolts }) {
    await scpi.send(`:INST:NSEL ${channel}`);
    await scpi.send(`:OUTP:OVP:VAL CH${channel},${figure(tripVolts)}`);
    await scpi.send(':OUTP:OVP ON');
    await scpi.send(`:OUTP:OCP:VAL CH${channel},${figure(Math.min(amps + TRIP_ERROR_AMPS, MAX_TRIP_AMPS))}`);
    await scpi.send(':OUTP:OCP:STAT ON');
    await scpi.send(`:APPL CH${channel},${figure(volts)},${figure(amps)}`);
  },

  readSetting: async (scpi, channel) => ({
    volts: await scpi.askNumber(`:SOUR${channel}:VOLT?`),
    amps: await scpi.askNumber(`:SOUR${channel}:CURR?`),
  }),

  switchOutput: (scpi, channel, on) => scpi.send(`:OUTP CH${channel},${on ? 'ON' : 'OFF'}`),

  async measure(scpi, channel) {
    const on = (await scpi.askChoice(`:OUTP? CH${channel}`, ['ON', 'OFF'])) === 'ON';
    const measured = await scpi.askFor(`:MEAS:ALL? CH${channel}`, (reply) => {
      const [volts, amps, watts] = reply.split(',').map(decimalOf);
      return volts === undefined || amps === undefined || watts === undefined ? undefined : { volts, amps };
    });
    const mode = await scpi.askChoice(`:OUTP:MODE? CH${channel}`, ['CV', 'CC', 'UR']);
    return { on, ...measured, limiting: on && mode === 'CC' };
  },
};
