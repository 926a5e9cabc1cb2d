import { describe, expect, it } from 'vitest';
import { readLifeTable, readLoggerFile } from '../src/lab/index.js';
import { stampToIso } from '../src/values/dates.js';

describe('life data', () => {
  const read = (text: string) => readLifeTable(Buffer.from(text), { source: 'life.csv' });

  it.each([
    'from,to,count\n12,12,1\n0,48,2\n240,,7\n',
    '\ufeffRun 4\r\n\r\nCount;From (h);To (h)\r\n1;12,0;12,0\r\n2;0;48\r\n7;240;\r\n',
    'from (days),to (days),count\n0.5,0.5,1\n0,2,2\n10,,7',
    '12,12,1\n0,48,2\n240,,7',
  ])('reads %j', async (text) => {
    expect(await read(text)).toEqual([
      { from: 12, to: 12, count: 1 },
      { from: 0, to: 48, count: 2 },
      { from: 240, to: null, count: 7 },
    ]);
  });

  it.each([
    ['50,40,1', 'row 2: to "40" is before its start'],
    ['-5,40,1', 'from "-5" is negative'],
    ['5,40,1.5', 'not a whole number'],
    ['5,40,', 'count is empty'],
    ['0,0,1', 'never worked'],
  ])('refuses %s', async (row, cause) => {
    await expect(read(`from,to,count\n${row}`)).rejects.toThrow(cause);
  });
});

describe("a logger's file", () => {
  async function read(text: string, options = {}) {
    const { rows } = await readLoggerFile(Buffer.from(text), { source: 'log.csv', ...options });
    return rows.map(({ stamp, temperatureC, humidityPercent }) => [stampToIso(stamp), temperatureC, humidityPercent]);
  }

  it.each([
    'time,temperature,humidity\n2027-03-15 14:30,-40,55.5\n2027-03-15 14:31,OPEN,---\n2027-03-15 14:32,-999.9,0',
    'Logger 7\nDatum;Uhrzeit;Temperatur Ist [°C];Temperatur Soll [°C];Feuchte [%]\n15.03.2027;14:30:00;-40,0;-30,0;55,5',
    'No.,Time,Fahrenheit(°F),High Alarm,Humidity(%rh),Dew Point(°F)\n1,3/15/2027 2:30 PM,-40.0,100,55.5,-50',
    '序号,记录时间,温度(℃),湿度(%RH)\n1,2027/3/15 14:30,-40,55.5',
    'Date\tTime\tTEMP_PV\tTEMP_SV\tHUMI_PV\tHUMI_SV\n2027-03-15\t14:30:00\t-40.0\t25\t55.5\t50',
    '2027-03-15T14:30:00,-40,55.5',
  ])('reads %j', async (text) => {
    expect(await read(text)).toEqual([['2027-03-15T14:30:00', -40, 55.5]]);
  });

  it('takes the offset and the unit from the headings', async () => {
    const text = '"#","Date Time, GMT+08:00","Temp, °F (S/N: 1)"\n1,2027-03-15 14:30,176';
    expect(await read(text)).toEqual([['2027-03-15T14:30:00+08:00', 80, null]]);
  });

  it('asks which of two probes to use, and in which order a date is', async () => {
    const text = 'Time,Temp 1,Temp 2\n03/04/2027 10:00,70,71';
    await expect(read(text)).rejects.toMatchObject({ code: 'which-temperature' });
    await expect(read(text, { temperatureColumn: 'temp 2' })).rejects.toMatchObject({ code: 'ambiguous-date' });
    expect(await read(text, { temperatureColumn: 'temp 2', dateOrder: 'day-first' })).toEqual([
      ['2027-04-03T10:00:00', 71, null],
    ]);
  });
});
