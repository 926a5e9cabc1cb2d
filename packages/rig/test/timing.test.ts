import { BUILT_IN_MODULES } from '@panelgate/spec-db';
import { expect, test } from 'vitest';
import { exportTiming, videoModeOf } from '../src/index.js';
import { AFV, ASI, ATM, DEM, HDA } from './bench.js';

test.each([
  [ASI, [8, 4, 39], [8, 4, 8]],
  [DEM, [2, 41, 2], [2, 10, 2]],
  [ATM, [8, 4, 4], [8, 4, 4]],
  [HDA, [20, 30, 38], [5, 3, 15]],
  [AFV, [210, 1, 45], [22, 1, 22]],
])('module %#: front porch, pulse and back porch keep what sync mode needs', (spec, horizontal, vertical) => {
  const mode = videoModeOf(spec);
  const parts = [mode.horizontal, mode.vertical].map(({ frontPorch, pulse, backPorch }) => [
    frontPorch,
    pulse,
    backPorch,
  ]);
  expect(parts).toEqual([horizontal, vertical]);
});

test('device tree and DPI', () => {
  expect(exportTiming(ASI, 'device-tree')).toMatch(
    /clock-frequency = <25000000>;.*hback-porch = <39>;.*hsync-active = <0>;/s,
  );
  expect(exportTiming(AFV, 'dpi')).toContain('dtparam=hactive=800,hfp=210,hsync=1,hbp=45\n');
  const settings = BUILT_IN_MODULES.flatMap((spec) => exportTiming(spec, 'dpi').split('\n'));
  expect(settings.filter((line) => line.length >= 80)).toEqual([]);
});

test('the SSD1963 starts its data at clock 68 and line 18, from a PLL under 110 MHz', () => {
  const commands = exportTiming(HDA, 'ssd1963').replace(/ *#.*/g, '').trim().split('\n');
  // 6.4 MHz × 2²⁰ ÷ 100 MHz = 67109; totals of 408 and 263. Each is written less one.
  const expected = [
    'E2 1D 02 04',
    'B0 24 00 01 3F 00 EF 00',
    'E6 01 06 24',
    'B4 01 97 00 44 1D 00 00 00',
    'B6 01 06 00 12 02 00 00',
  ];
  expect(commands).toEqual(expect.arrayContaining(expected));
  expect(() => exportTiming(ASI, 'ssd1963')).toThrow('has no SSD1963');
});
