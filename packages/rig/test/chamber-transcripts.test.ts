import { describe, expect, it } from 'vitest';
import { Espec } from '../src/chambers/espec.js';
import { Modbus } from '../src/chambers/modbus.js';
import { transcript } from '../src/testing/index.js';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
function modbus(framing: 'rtu' | 'tcp', ...lines: string[][]) {
  const { link, finish } = transcript(lines.map(([sent, reply = '']) => [hex(sent), hex(reply)]));
  return { client: new Modbus(link, framing, 1), finish };
}

describe('Modbus frames', () => {
  const READ_100 = '01 03 00 64 00 01 C5 D5';

  it('reads and writes signed registers over RTU', async () => {
    const set = '01 06 01 2C FF 38 09 DD';
    const { client, finish } = modbus(
      'rtu',
      [READ_100, '01 03 02 00 EB F8 0B'],
      [READ_100, '01 03 02 FE 70 F9 C0'],
      [set, set],
    );
    expect([await client.readSigned(100), await client.readSigned(100)]).toEqual([235, -400]);
    await client.write(300, -200);
    finish();
  });

  it('reads and writes floats over TCP', async () => {
    const { client, finish } = modbus(
      'tcp',
      ['00 01 00 00 00 06 01 03 0B 04 00 02', '00 01 00 00 00 07 01 03 04 00 00 41 BC'],
      ['00 02 00 00 00 0B 01 10 0A DE 00 02 04 00 00 42 AA', '00 02 00 00 00 06 01 10 0A DE 00 02'],
    );
    expect(await client.read(2820, 2)).toEqual(hex('00 00 41 BC'));
    await client.writeSeveral(2782, hex('00 00 42 AA'));
    finish();
  });

  it('tells an exception, a bad CRC and silence apart', async () => {
    const { client } = modbus(
      'rtu',
      ['01 06 00 07 2E E0 24 23', '01 86 03 02 61'],
      [READ_100, '01 03 02 00 EA F8 0B'],
      [READ_100],
    );
    await expect(client.write(7, 12_000)).rejects.toThrow('register 7: value refused');
    await expect(client.readSigned(100)).rejects.toMatchObject({ trouble: 'garbled' });
    await expect(client.readSigned(100)).rejects.toMatchObject({ trouble: 'silent' });
  });
});

describe('Espec', () => {
  function espec(wiring, ...lines: string[][]) {
    const { link, finish } = transcript(lines.map(([sent, reply]) => [`${sent}\r\n`, `${reply}\r\n`]));
    return { chamber: new Espec(link, wiring), finish };
  }

  it('checks both limits, then sets and starts', async () => {
    const { chamber, finish } = espec(
      { humidity: true },
      ['MODE?', 'STANDBY'],
      ['TEMP?', '23.0,25.0,105.0,-45.0'],
      ['HUMI?', '40,OFF,100,0'],
      ...['TEMP, S60.0', 'HUMI, S90.0', 'MODE,CONSTANT', 'MODE,STANDBY'].map((command) => [command, `OK:${command}`]),
    );
    await chamber.hold({ temperatureC: 60, humidityPercent: 90 });
    await chamber.stop();
    finish();
  });

  it('reads with a bus address, an empty humidity and alarms', async () => {
    const { chamber, finish } = espec(
      { humidity: true, address: 2 },
      ['2,MON?', '-40.0,,CONSTANT,2'],
      ['2,ALARM?', '2,1,7'],
    );
    expect(await chamber.read()).toEqual({ temperatureC: -40, humidityPercent: null, alarm: 'alarm 1, 7' });
    finish();
  });

  it('explains a refusal, and takes no text for a temperature', async () => {
    const { chamber } = espec({ humidity: false }, ['MODE,STANDBY', 'NA:PROTECT_ON'], ['MON?', ',,OFF,0']);
    await expect(chamber.stop()).rejects.toThrow('locked at its panel');
    await expect(chamber.read()).rejects.toMatchObject({ trouble: 'garbled' });
  });
});
