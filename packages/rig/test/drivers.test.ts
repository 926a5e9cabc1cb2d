import { describe, expect, test } from 'vitest';
import { supplyConfigSchema } from '../src/config/instruments.js';
import { Bm7a } from '../src/meters/bm7a.js';
import { Ca410 } from '../src/meters/ca410.js';
import { Spotread } from '../src/meters/spotread.js';
import { PGenerator } from '../src/patterns/pgenerator.js';
import { Supply } from '../src/supplies/supply.js';
import { transcript, type TranscriptLine, VirtualClock } from '../src/testing/index.js';
import { TouchController } from '../src/touch/controller.js';
import { ASI } from './bench.js';

const { signal } = new AbortController();
const SETTING = { volts: 3.3, amps: 0.11, tripVolts: 4 };
const RIGOL = ['*IDN?', 'RIGOL TECHNOLOGIES,DP832,DP8C1,00.01.14'];

function lines(terminator: string, script: string[][]) {
  return transcript(script.map(([sent, reply]): TranscriptLine => [sent + terminator, reply && reply + terminator]));
}

function supplyOn(model: string, script: string[][], more: object = {}) {
  const config = supplyConfigSchema.parse({ id: 'a', model, connection: { host: 'bench' }, ...more });
  const { link, ...rest } = lines('serial' in config.connection ? '\r\n' : '\n', script);
  return { supply: new Supply(config, link), ...rest };
}

async function cycle({ supply, finish }: ReturnType<typeof supplyOn>) {
  await supply.takeOver();
  await supply.set(2, SETTING);
  await supply.switchOn(2, SETTING);
  const state = await supply.measure(2);
  await supply.switchOff(2);
  finish();
  return state;
}

describe('supplies', () => {
  test('DP832', async () => {
    const readBack = [
      [':SOUR2:VOLT?', '3.300'],
      [':SOUR2:CURR?', '0.110'],
    ];
    const script = [
      RIGOL,
      ['SYST:ERR?', '-113,"Undefined header; keyword cannot be found"'],
      ['SYST:ERR?', '0,"No error"'],
      ...[
        ':INST:NSEL 2',
        ':OUTP:OVP:VAL CH2,4.000',
        ':OUTP:OVP ON',
        ':OUTP:OCP:VAL CH2,0.610',
        ':OUTP:OCP:STAT ON',
        ':APPL CH2,3.300,0.110',
      ].map((sent) => [sent]),
      ['SYST:ERR?', '0,"No error"'],
      ...readBack,
      ...readBack,
      [':OUTP CH2,ON'],
      [':OUTP? CH2', 'ON'],
      [':MEAS:ALL? CH2', '2.0000,0.1100,0.220'],
      [':OUTP:MODE? CH2', 'CC'],
      [':OUTP CH2,OFF'],
    ];
    expect(await cycle(supplyOn('dp832', script))).toEqual({ on: true, volts: 2, amps: 0.11, limiting: true });
  });

  test('E36312A', async () => {
    const readBack = [
      ['VOLT? (@2)', '+3.30000000E+00'],
      ['CURR? (@2)', '+1.10000000E-01'],
    ];
    const script = [
      ['*IDN?', 'Keysight Technologies,E36312A,MY1,2.1.0-1.0.4-1.12'],
      ['OUTP:PAIR?', 'OFF'],
      ['OUTP:TRAC?', '0'],
      ['OUTP:COUP:CHAN?', 'NONE'],
      ['SYST:ERR?', '+0,"No error"'],
      ...[':INST:NSEL 2', 'VOLT:PROT 4.000', 'CURR:PROT:STAT 0, (@2)', 'CURR 0.110, (@2)', 'VOLT 3.300, (@2)'].map(
        (sent) => [sent],
      ),
      ['SYST:ERR?', '+0,"No error"'],
      ...readBack,
      ...readBack,
      ['OUTP 1, (@2)'],
      ['OUTP? (@2)', '1'],
      ['MEAS:VOLT? (@2)', '+3.29900000E+00'],
      ['MEAS:CURR? (@2)', '+5.30000000E-02'],
      [':STAT:QUES:INST:ISUM2:COND?', '+2'],
      ['OUTP 0, (@2)'],
    ];
    expect(await cycle(supplyOn('e36312a', script))).toEqual({ on: true, volts: 3.299, amps: 0.053, limiting: false });
  });

  test('SPD3303X, paced', async () => {
    const readBack = [
      ['CH2:VOLT?', '3.300'],
      ['CH2:CURR?', '0.110'],
    ];
    const script = [
      ['*IDN?', 'Siglent Technologies, SPD3303X, SPD1, 1.01.01.01.02,V3.0'],
      ['SYST:STAT?', '0x0204'],
      ['SYST:ERR?', '0  No Error'],
      ['CH2:CURR 0.110'],
      ['CH2:VOLT 3.300'],
      ['SYST:ERR?', '0 No Error'],
      ...readBack,
      ...readBack,
      ['OUTP CH2,ON'],
      ['MEAS:VOLT? CH2', '3.300'],
      ['MEAS:CURR? CH2', '0.050'],
      ['SYST:STAT?', '0x0225'],
      ['OUTP CH2,OFF'],
    ];
    const setUp = supplyOn('spd3303x', script);
    expect(await cycle(setUp)).toEqual({ on: true, volts: 3.3, amps: 0.05, limiting: false });
    expect(setUp.clock.now()).toBeGreaterThan(20 * script.length);
  });

  test('words in place of a number are asked again, never read as zero', async () => {
    const state = [':OUTP? CH1', 'OFF'];
    const script = [RIGOL, state, [':MEAS:ALL? CH1', 'Command error'], RIGOL, state, [':MEAS:ALL? CH1', ',,']];
    const { supply, finish } = supplyOn('dp832', script);
    await expect(supply.measure(1)).rejects.toMatchObject({ trouble: 'garbled' });
    finish();
  });

  test('an output whose setting has changed is not switched on', async () => {
    const { supply, finish } = supplyOn('dp832', [RIGOL, [':SOUR1:VOLT?', '12.000'], [':SOUR1:CURR?', '0.110']]);
    await expect(supply.switchOn(1, SETTING)).rejects.toThrow('is set to 12 V');
    finish();
  });

  test('another instrument at the address gets no command, not even an off', async () => {
    const { supply, finish } = supplyOn('dp832', [RIGOL, RIGOL], { serialNumber: 'DP8C2' });
    await expect(supply.set(1, SETTING)).rejects.toThrow('DP8C1, not DP8C2');
    await expect(supply.switchOff(1)).rejects.toThrow('DP8C1, not DP8C2');
    finish();
  });

  test('a setting beyond a channel is refused, not clipped', async () => {
    const { supply, finish } = supplyOn('dp832', []);
    for (const volts of [18, -1, NaN])
      await expect(supply.set(3, { ...SETTING, volts })).rejects.toThrow('cannot give');
    finish();
  });

  test('silence ends at the deadline, and a serial DP832 gets CR LF', async () => {
    const { supply, clock, finish } = supplyOn('dp832', [['*IDN?']], { connection: { serial: 'COM3' } });
    await expect(supply.identify()).rejects.toThrow('no answer within 1500 ms');
    expect(clock.now()).toBeLessThan(1600);
    finish();
  });
});

describe('meters', () => {
  const block = (range: string) =>
    `OK ${range} TS MA X1 Y1 Z1 UC F4 K0 FG0 GK0 4.512E+02 4.2E+02 4.512E+02 4.8E+02 0.3110 0.3340 0.19 0.47 **** **** END`.replaceAll(
      ' ',
      '\r\n',
    );

  test('BM-7A: D1 is too dark, D2 too bright, and an error may follow OK', async () => {
    const replies = [block('D0'), block('D1'), block('D2'), 'OK\r\nE004', 'E003'];
    const { link, finish } = lines('\r\n', [
      ['MA', 'OK'],
      ['CA', 'OK\r\nEND'],
      ...replies.map((reply) => ['ST', reply]),
    ]);
    const meter = new Bm7a(link);
    await meter.prepare(signal);
    expect(await meter.read(signal)).toEqual({ luminance: 451.2, x: 0.311, y: 0.334 });
    expect(await meter.read(signal)).toBeUndefined();
    for (const words of ['over its range', 'not been zeroed', 'angle'])
      await expect(meter.read(signal)).rejects.toThrow(words);
    finish();
  });

  test('CA-410: sets its unit, zeroes, and reads the sum of its warnings', async () => {
    const reading = (code: string) => ['MES,1', `${code},P1,0,0.3362781,-99999999,12.563168,-0.01,-99999999`];
    const { link, finish } = lines('\r', [
      ['LUS,1', 'OK00'],
      ['STR,6', 'OK00,1'],
      ['MDS,0', 'OK00'],
      ['STR,23', 'OK00,1'],
      ['ZRC', 'OK00'],
      reading('OK66'),
      reading('OK06'),
      ['MES,1', 'ER22'],
    ]);
    const meter = new Ca410(link);
    await meter.prepare(signal);
    const caution = 'its temperature has shifted since zeroing; its battery is low';
    expect(await meter.read(signal)).toEqual({ luminance: 12.563168, x: 0.3362781, y: undefined, caution });
    expect(await meter.read(signal)).toBeUndefined();
    await expect(meter.read(signal)).rejects.toThrow('over its range');
    finish();
  });

  test('spotread: a run that only calibrates is followed by one that measures', async () => {
    const outputs = ['Calibration complete', '\n Result is XYZ: 95.0 100.5 108.9, Yxy: 100.500000 0.312700 0.329000\n'];
    const commands: unknown[] = [];
    const meter = new Spotread(
      ['spotread', '-y', 'l'],
      async (command) => (commands.push(command), outputs.shift() ?? ''),
    );
    expect(await meter.read(signal)).toEqual({ luminance: 100.5, x: 0.3127, y: 0.329 });
    expect(commands[1]).toEqual(['spotread', '-y', 'l', '-e', '-x', '-O']);
    await expect(meter.read(signal)).rejects.toMatchObject({ trouble: 'garbled' });
  });
});

test('PGenerator', async () => {
  const command = 'RGB=RECTANGLE;800,480;0;255,0,0;255,0,0;-1,-1;';
  const { link, finish } = lines('\x02\r', [
    ['IS_ALIVE', 'ALIVE'],
    [command, 'OK'],
    [command, 'ERR'],
  ]);
  const generator = new PGenerator(link);
  await generator.identify();
  await generator.fill([255, 0, 0], ASI.geometry);
  await expect(generator.fill([255, 0, 0], ASI.geometry)).rejects.toThrow('"ERR"');
  finish();
});

test('the touch controller is waited for, and only valid contacts count', async () => {
  const script = [
    ['0x01 r1', '0x01'],
    ['0x01 r1', '0x04'],
    ['0x04 r3', '0x31 0x20 0xe0'],
    ['0x12 r20', `0x31 0x1f 0xdf 0x00 0xb1 0x1f 0xdf 0x00${' 0x00'.repeat(12)}`],
  ];
  const run = async (command: readonly string[]) => {
    const [sent, reply] = script.shift()!;
    expect(command.join(' ')).toBe(`i2ctransfer -y 3 w1@0x55 ${sent}`);
    return reply!;
  };
  const controller = new TouchController({ bus: 3, command: ['i2ctransfer'] }, ASI.touch!, run, new VirtualClock());
  expect(await controller.start(signal)).toEqual({ x: 800, y: 480 });
  expect(await controller.contacts(signal)).toEqual([{ x: 799, y: 479 }]);
});
