import { describe, expect, it } from 'vitest';
import { readLifeData, readLifeTable, readLoggerFile } from '../src/lab/index.js';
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

describe('life data in other shapes', () => {
  const read = (text: string, options = {}) => readLifeData(Buffer.from(text), { source: 'life.csv', ...options });
  const rowsAt = (failed: number, running: number) => [
    { from: failed, to: failed, count: 1 },
    { from: running, to: null, count: 1 },
  ];

  it.each([
    ['from_weeks,to_weeks,count\n2,2,1\n5,,1', 168],
    ['From [months],To,Count\n2,2,1\n5,,1', 730.5],
    ['Times in days\nfrom,to,count\n2,2,1\n5,,1', 24],
    ['from,to,count\n2 years,2 years,1\n5 years,,1', 8766],
    ['from,to,count,unit\n2,2,1,kh\n5,,1,kh', 1000],
    ['Unit,Hours,Failed\nA,2,yes\nB,5,no', 1],
    ['Days,Censored\n2,0\n5,1', 24],
    ['Time (weeks);State;Number in state\n2;F;1\n5;S;1', 168],
    ['时间（天）,状态\n2,失效\n5,正常', 24],
  ])('reads %j in hours', async (text, hours) => {
    expect(await read(text)).toEqual({ rows: rowsAt(2 * hours, 5 * hours), unit: 'hours', warnings: [] });
  });

  it('keeps cycles as cycles, and does not count by a running number', async () => {
    const { rows, unit } = await read('Number,Cycles,Status\n1,2,1\n2,5,0\n3,5,0');
    expect([unit, rows.slice(0, 2)]).toEqual(['cycles', rowsAt(2, 5)]);
  });

  it('asks about a unit or a status that could mean anything', async () => {
    await expect(read('from (km),to (km),count\n2,2,1')).rejects.toMatchObject({ code: 'unknown-life-unit' });
    await expect(read('time,censor\n2,0\n5,1')).rejects.toMatchObject({ code: 'which-status' });
    await expect(read('time,status\n2,2\n5,1')).rejects.toMatchObject({ code: 'which-status' });
    await expect(read('time,status\n2,0\n3,0\n5,1\n5,1')).rejects.toMatchObject({ code: 'which-status' });
    await expect(read('hours,count\n2,1')).rejects.toThrow('no column for "Status"');
    expect((await read('time,status\n2,2\n5,1', { failedValue: '2' })).rows).toEqual(rowsAt(2, 5));
  });
});

describe("loggers' own layouts", () => {
  async function read(text: string, options = {}) {
    const { rows, warnings } = await readLoggerFile(Buffer.from(text), { source: 'log.csv', ...options });
    const lines = rows.map(
      ({ stamp, temperatureC, humidityPercent }) => `${stampToIso(stamp)} ${temperatureC} ${humidityPercent}`,
    );
    return [...lines, ...warnings.map(({ code }) => code)];
  }

  it.each([
    ['No.\tTime\t\t\t°C\t\t%RH\n1\t2027-03-15 14:30\t70,5\t40', '2027-03-15T14:30:00 70.5 40'],
    ['Zeit;Klima 1 °C;Klima 1 %r.F.;Klima 1 °C td\n15.03.2027 14:30;70,5;40;51', '2027-03-15T14:30:00 70.5 40'],
    ['Time,Humidity chamber (°C),Temp/RH probe (%HR)\n2027-03-15 14:30,70.5,40', '2027-03-15T14:30:00 70.5 40'],
    [
      'CH,Input,Unit\nCH1,TEMP,degF\nData\nNo.,Date&Time,ms,CH1,CH2\n,,,degF,%RH\n1,2027/03/15 14:30:00,0,-  40.0,+ 40',
      '2027-03-15T14:30:00 -40 40',
    ],
    [
      'Channel,Function,Gain\n203,Temp,1\nScan,Time,203 <Air> (C),Alarm 203\n1,3/15/2027 14:30:00:250,70.5,0',
      '2027-03-15T14:30:00.250 70.5 null',
    ],
    ['Date,"Time, GMT-05:00",Temp (K)\n2027-03-15,14:30,343.65', '2027-03-15T14:30:00-05:00 70.5 null'],
    ['Time zone: UTC+08:00\nUnit: °F\nTime,Temp\n2027-03-15 14:30,176', '2027-03-15T14:30:00+08:00 80 null'],
    ['Time,Temperature,Unit\n2027-03-15 14:30,176,°F', '2027-03-15T14:30:00 80 null'],
  ])('reads %j', async (text, reading) => {
    expect(await read(text)).toEqual([reading]);
  });

  it('lets the step over midnight show the order of a date, and asks where there is none', async () => {
    const log = (...stamps) => ['Time,Temp', ...stamps.map((stamp) => `${stamp},70`)].join('\n');
    const night = ['2027-05-06T23:50:00 70 null', '2027-05-07T00:00:00 70 null'];
    expect(await read(log('05.06.27 23:50', '05.07.27 00:00'))).toEqual(night);
    expect(await read(log('06/05/2027 23:50', '07/05/2027 00:00'))).toEqual(night);
    await expect(read(log('05.06.27 23:50'))).rejects.toMatchObject({ code: 'ambiguous-date' });
  });

  it('tells two probes with one heading apart by letter', async () => {
    const text = 'Time,Temp,Temp\n2027-03-15 14:30,70,23';
    await expect(read(text)).rejects.toThrow('B "Temp", C "Temp"');
    await expect(read(text, { temperatureColumn: 'Temp' })).rejects.toMatchObject({ code: 'which-temperature' });
    expect(await read(text, { temperatureColumn: 'C' })).toEqual(['2027-03-15T14:30:00 23 null']);
  });

  it('says what it could not use', async () => {
    expect((await read('Time,Temp,CH2 (%)\n2027-03-15 14:30,70,40\n2027-03-15 14:31,#DIV/0!,40')).slice(1)).toEqual([
      'log-rows-blank',
      'log-humidity-unread',
    ]);
    await expect(read('Date,Time,°C,%RH\n2027-03-15 14:30,70,40')).rejects.toMatchObject({
      code: 'header-out-of-line',
    });
  });
});
