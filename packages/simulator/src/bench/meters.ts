import type { LineInstrument } from './port.js';

export interface EmittedLight {
  luminance: number;
  x: number;
  y: number;
}

const FOOT_LAMBERT = 3.426259;
const LEAST_LUMINANCE = 0.01;

/** It wakes up unzeroed, and in foot-lamberts, as its last user left it. */
export function virtualCa410(see: () => EmittedLight): LineInstrument {
  let zeroed = false;
  let inCandelas = false;
  const measure = (): string => {
    if (!zeroed) return 'ER10';
    const { luminance, x, y } = see();
    const figures = [x, y, inCandelas ? luminance : luminance / FOOT_LAMBERT].map((value) => value.toPrecision(7));
    return `${luminance < LEAST_LUMINANCE ? 'OK04' : 'OK00'},P1,0,${figures.join(',')},+0.01,-99999999`;
  };
  return {
    terminator: '\r',
    answer(line) {
      if (line === 'IDO,0,1') return 'OK00,CA-410,00800,CA-VP427A       ,Ver.1.80.0002,SIMULATED,';
      if (line === 'STR,6') return `OK00,${Number(inCandelas)}`;
      if (line === 'STR,23') return `OK00,${zeroed ? 2 : 0}`;
      if (line === 'MES,1') return measure();
      if (line === 'ZRC') zeroed = true;
      else if (/^LUS,[01]$/.test(line)) inCandelas = line === 'LUS,1';
      else if (!/^(MDS,0|COM,[01]|FSC,[0-3]|SCS,.*)$/.test(line)) return 'ER10';
      return 'OK00';
    },
  };
}

export function virtualBm7a(see: () => EmittedLight): LineInstrument {
  let zeroed = false;
  const block = (...lines: string[]): string => ['OK', ...lines, 'END'].join('\r\n');
  const measure = (): string => {
    const { luminance, x, y } = see();
    const light = [luminance, (luminance * x) / y, luminance, (luminance * (1 - x - y)) / y];
    const uv = [4 * x, 9 * y].map((value) => value / (12 * y - 2 * x + 3));
    return block(
      luminance < LEAST_LUMINANCE ? 'D1' : 'D0',
      ...'TS MA X3 Y3 Z3 UC F4 K0 FG0 GK0'.split(' '),
      ...light.map((value) => value.toExponential(3).replace(/e([-+])/, (_, sign: string) => `E${sign}0`)),
      ...[x, y, ...uv].map((value) => value.toFixed(4)),
      '*****',
      '*****',
    );
  };
  return {
    terminator: '\r\n',
    answer(line) {
      if (line === 'WHO') return block('BM-7A');
      if (line === 'SRL') return block('SIMULATED');
      if (line === 'ST') return zeroed ? measure() : 'OK\r\nE004';
      if (line !== 'CA') return ['MA', 'TF', 'TS', 'AM', 'SM'].includes(line) ? 'OK' : 'NO';
      zeroed = true;
      return 'OK\r\nEND';
    },
  };
}
