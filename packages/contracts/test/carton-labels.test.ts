import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hideControls, parseCartonLabel, showControls, WedgeKeys } from '../src/labels/index.js';

const SEEDED = { seed: 15434, numRuns: 400 };
const TYPED_AS = [
  ['\x1d', '\x1e', '\x04'],
  ['{GS}', '{RS}', '{EOT}'],
  ['<GS>', '<RS>', '<EOT>'],
  ['↔', '▲', '♦'],
  ['␝', '␞', '␄'],
  ['^]', '^^', '^D'],
  ['\x1d', '', ''],
  ['\x1d↔', '\x1e▲', ''],
];
const iso = (fields, [gs, rs, eot] = TYPED_AS[0]) => `[)>${rs}06${gs}${fields.join(gs)}${rs}${eot}`;
const codes = (scan) => parseCartonLabel(scan).warnings.map(({ code }) => code);
const value = fc.stringMatching(/^[A-Z0-9][A-Z0-9.-]{0,14}$/);
const GTIN = '09506000134352';

describe('ISO 15434', () => {
  it('reads every field it knows, and passes over empty and unknown ones', () => {
    const scan = iso(['P', '1PATM0500M27K', 'Q000250', '1T00731', '10D2648', 'KPO-77', '4LTW', '11ZPICK', '13Q2/5']);
    expect(parseCartonLabel(scan)).toEqual({
      format: 'iso-15434',
      warnings: [],
      fields: {
        makerPart: 'ATM0500M27K',
        quantity: '250',
        lotNumber: '00731',
        dateCode: '2648',
        orderNumber: 'PO-77',
        origin: 'TW',
        carton: '2/5',
      },
    });
  });

  it('gives the same fields however the scanner types the label', () => {
    const prefix = fc.constantFrom('', '>', ']d2', ']d1', ']Q1');
    const ending = fc.constantFrom('', '\r', '\r\n');
    const typing = fc.constantFrom(...TYPED_AS);
    const property = fc.property(value, value, typing, prefix, ending, (part, lot, typed, before, after) => {
      const label = parseCartonLabel(before + iso([`1P${part}`, 'Q040', `1T${lot}`], typed) + after);
      expect(label.fields).toEqual({ makerPart: part, quantity: '40', lotNumber: lot });
      expect(label.warnings).toEqual([]);
    });
    fc.assert(property, SEEDED);
  });

  it('gives no field once the separators are gone', () => {
    const property = fc.property(value, value, fc.constantFrom('', '\x1e'), (part, lot, rs) => {
      const label = parseCartonLabel(iso([`1P${part}`, `1T${lot}`], ['', rs, '']));
      expect(label).toMatchObject({ warnings: [{ code: 'separators-missing' }] });
      expect(label.fields).toEqual({});
    });
    fc.assert(property, SEEDED);
  });

  it.each([
    [iso(['1TN/T']), 'untraceable'],
    [iso(['Q12.5']), 'bad-value'],
    [iso(['1TA', '1TB', '1TC']), 'conflicting-values'],
    [iso(['1pabc', 'q4']), 'caps-lock'],
    ['ü=:061PHDA570CßG', 'keyboard-layout'],
    ['Panel 7', 'not-a-label'],
    ['1'.repeat(4001), 'too-long'],
  ])('fills nothing from case %#, and says why', (scan, code) => {
    expect([parseCartonLabel(scan).fields, codes(scan)]).toEqual([{}, [code]]);
  });

  it('reads the separate linear codes of a carton', () => {
    expect(['1TB7', 'Q0400'].map((scan) => parseCartonLabel(scan).fields)).toEqual([
      { lotNumber: 'B7' },
      { quantity: '400' },
    ]);
  });
});

describe('GS1', () => {
  it.each([
    `]d202${GTIN}11261100` + '10B2107{GS}37400{GS}240HDA570C-G',
    `(02)${GTIN}(11)261100(10)B2107(37)400(240)HDA570C-G`,
    `[)>\x1e05\x1d02${GTIN}\x1d11261100\x1d10B2107\x1d37400\x1d240HDA570C-G\x1e\x04`,
  ])('reads %j', (scan) => {
    const fields = { gtin: GTIN, producedOn: '2026-11', lotNumber: 'B2107', quantity: '400', makerPart: 'HDA570C-G' };
    expect([parseCartonLabel(scan).fields, codes(scan)]).toEqual([fields, []]);
  });

  it('checks check digits and dates', () => {
    expect(codes('0109506000134353')).toEqual(['bad-check-digit']);
    expect(codes(`01${GTIN}17260230`)).toEqual(['bad-value']);
  });

  it('takes a last field that cannot hide another', () => {
    expect(parseCartonLabel(`01${GTIN}10ABC-7`).fields.lotNumber).toBe('ABC-7');
  });

  it('never takes two fields that ran together as one', () => {
    const following = fc.constantFrom('37400', '21X', '11261105', '240HDA', '4004500');
    const property = fc.property(value, following, (lot, next) => {
      expect(parseCartonLabel(`]C101${GTIN}10${lot}${next}`).fields).toEqual({ gtin: GTIN });
    });
    fc.assert(property, SEEDED);
  });
});

it('answers any scan with fields or a warning, and never a control character', () => {
  const piece = fc.oneof(
    fc.constantFrom('[)>', '06', '05', '1T', 'Q', '01', '10', '(', ')', ']d2', GTIN, ...TYPED_AS.flat()),
    fc.string({ unit: 'binary-ascii', maxLength: 4 }),
  );
  const property = fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
    const { fields, warnings } = parseCartonLabel(pieces.join(''));
    expect(Object.keys(fields).length + warnings.length).toBeGreaterThan(0);
    expect(Object.values(fields).join('')).not.toMatch(/\p{Cc}/u);
  });
  fc.assert(property, { ...SEEDED, numRuns: 3000 });
});

it('turns control keys and Alt codes into separators', () => {
  const keys = new WedgeKeys();
  const press = (key, code, held = {}) => keys.down({ key, code, ctrlKey: false, altKey: false, ...held });
  expect(press(']', 'BracketRight', { ctrlKey: true })).toBe('\x1d');
  expect(press('6', 'Digit6', { ctrlKey: true })).toBe('\x1e');
  expect(press('d', 'KeyD', { ctrlKey: true })).toBe('\x04');
  expect(press('v', 'KeyV', { ctrlKey: true })).toBeNull();
  expect(press(']', 'Digit9', { ctrlKey: true, altKey: true })).toBeNull();
  for (const digit of '029') expect(press(digit, `Numpad${digit}`, { altKey: true })).toBe('');
  expect([keys.up({ key: 'Alt' }), keys.up({ key: 'Alt' })]).toEqual(['\x1d', null]);
  expect([showControls('a\x1db'), hideControls('a␝b')]).toEqual(['a␝b', 'a\x1db']);
});

describe('labels as they come', () => {
  const FIELDS = { makerPart: 'TQY700-B', quantity: '60', lotNumber: 'Z7/3' };
  const marked = (rs, gs, end = rs) => `[)>${rs}06${gs}1PTQY700-B${gs}Q60${gs}1TZ7/3${end}`;

  it.each([
    marked('\uf70e', '\uf70a', '\uf70e\uf70d'),
    marked('', '|'),
    marked('~', '*', '~!'),
    marked('\x1b[20~', '\x1b[19~'),
    marked('<F9>', '<F8>'),
    marked('~030', '~029', '~030~004'),
    marked('', '\t'),
    marked('▲', '↔').replace('>', ''),
    '1PTQY700-B\x1dQ60\x1d1TZ7/3',
    '{on:SO1,pc:C44,pm:TQY700-B,qty:60,mc:null,lot:Z7/3}',
    'QTY:60 PN:SHOP-7 MPN:TQY700-B LOT:Z7/3 RoHS https://example.com/a?qty=1',
    'P/N=TQY700-B;Lot No=Z7/3;Qty=60 pcs',
    '{"partNumber": "TQY700-B", "quantity": 60, "batch": "Z7/3"}',
    '型号：TQY700-B，数量：60，批号：Z7/3',
  ])('reads %j', (scan) => {
    expect([parseCartonLabel(scan).fields, codes(scan)]).toEqual([FIELDS, []]);
  });

  it.each([
    ['Russian', 'х)Ю\x1e06\x1d1ЗЕЙН700-И\x1dЙ60\x1d1ЕЯ7.3\x1e\x04'],
    ['German', 'ü=:\x1e06\x1d1PTQZ700ßB\x1dQ60\x1d1TY7-3\x1e\x04'],
    ['Swedish', 'å=:\x1e06\x1d1PTQY700+B\x1dQ60\x1d1TZ7-3\x1e\x04'],
  ])('undoes the %s layout, and says so', (_, scan) => {
    expect([parseCartonLabel(scan).fields, codes(scan)]).toEqual([FIELDS, ['keyboard-layout']]);
  });

  it('never takes a value that another layout may have typed', () => {
    expect(parseCartonLabel(iso(['1PA', '1TB£2'])).fields.lotNumber).toBe('B#2');
    for (const scan of ['1TB7ßA', '1ЕИ7', 'ğ=:\x1e06\x1d1PA*B\x1dQ4', '@)>\x1e06\x1d1PA\x1dQ4'])
      expect([parseCartonLabel(scan).fields, codes(scan)]).toEqual([{}, ['keyboard-layout']]);
  });

  it('reads a date of production, and refuses one that does not exist', () => {
    for (const date of ['16D20270131', '17D31012027', 'D270131'])
      expect(parseCartonLabel(iso([date])).fields).toEqual({ producedOn: '2027-01-31' });
    expect(codes(iso(['16D20270231']))).toEqual(['bad-value']);
  });
});
