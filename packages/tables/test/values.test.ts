import { describe, expect, it } from 'vitest';
import { dateReader, numberReader, readTable, stampToIso } from '../src/index.js';

function tableOf(values, separator = ';') {
  const lines = ['value', ...values].map((value) => `"${value}"${separator}x`);
  return readTable(Buffer.from(lines.join('\n')), { source: 'f', columns: { value: { names: ['value'] } } });
}

function outcomes(table, read) {
  return table.rows.map((row) => {
    try {
      return read(row, 'value');
    } catch (error) {
      return error.code;
    }
  });
}

describe('numbers', () => {
  it.each([
    [['12,5', '1.234', '1 234,5', '−3', ''], {}, [12.5, 1234, 1234.5, -3, null]],
    [['1,234.5', '1,234', '1.2e3', '(4)', "1'000", '１２'], {}, [1234.5, 1234, 1200, -4, 1000, 12]],
    [['1.234', '7'], {}, ['ambiguous-number', 7]],
    [['1.234'], { decimalMark: 'comma' }, [1234]],
    [['1.200', '2.000'], { whole: true }, [1200, 2000]],
    [['2,000', '400'], { whole: true }, [2000, 400]],
    [['400.000', '1200.000'], { whole: true }, [400, 1200]],
    [['400.000'], { whole: true }, ['ambiguous-number']],
    [['12.0', '12.5', '40 PCS'], { whole: true, units: ['pcs'] }, [12, 'not-a-whole-number', 40]],
    [['about 4', 'NaN', '1e999', '0x10', '1,2,3', '.'], {}, Array(6).fill('not-a-number')],
  ])('reads %j', async (values, options, expected) => {
    const table = await tableOf(values);
    expect(outcomes(table, numberReader(table, ['value'], options))).toEqual(expected);
  });

  it('takes the point as the decimal mark between commas', async () => {
    const table = await tableOf(['1.234'], ',');
    expect(outcomes(table, numberReader(table, ['value']))).toEqual([1.234]);
  });
});

describe('dates', () => {
  async function read(values, order?) {
    const table = await tableOf(values);
    return outcomes(table, dateReader(table, 'value', { order }));
  }
  const days = async (values, order?) => (await read(values, order)).map((stamp) => stamp.date ?? stamp);

  it.each([
    '2026-03-04',
    '2026/3/4',
    '20260304',
    '04.03.2026',
    '4 Mar 2026',
    '04-MAR-26',
    'Wednesday, March 4th, 2026',
    '4. März 2026',
    '2026年3月4日',
    '46085',
    '2026-03-04T23:30:00-05:00',
  ])('reads %s', async (text) => {
    expect(await days([text])).toEqual(['2026-03-04']);
  });

  it('asks about 03/04/2026 unless another row or a person settles it', async () => {
    expect(await days(['03/04/2026', '05/05/2026'])).toEqual(['ambiguous-date', '2026-05-05']);
    expect(await days(['03/04/2026', '25/04/2026'])).toEqual(['2026-04-03', '2026-04-25']);
    expect(await days(['03/04/26', '4/13/26'])).toEqual(['2026-03-04', '2026-04-13']);
    expect(await days(['03/04/2026', '25/04/2026'], 'month-first')).toEqual(['2026-03-04', 'not-a-date']);
    expect((await days(['03/04/2026', '25/04/2026', '04/25/2026']))[0]).toBe('ambiguous-date');
  });

  it.each(['2026-02-30', '13/13/2026', '2026-03', '400', 'soon', '2026-03-04 25:00'])('refuses %s', async (text) => {
    expect(await days([text])).toEqual(['not-a-date']);
  });

  it.each([
    ['2026-03-04 7:05', '2026-03-04T07:05:00'],
    ['3/14/2026 12:05:09 AM', '2026-03-14T00:05:09'],
    ['2026/3/4 下午 1:05:09', '2026-03-04T13:05:09'],
    ['2026-03-04T07:05:09.25+0530', '2026-03-04T07:05:09.250+05:30'],
    ['1772607909', '2026-03-04T07:05:09+00:00'],
    ['46085,5', '2026-03-04T12:00:00'],
  ])('reads the time in %s', async (text, iso) => {
    expect(stampToIso((await read([text]))[0])).toBe(iso);
  });
});
