import type { VideoMode } from './video-mode.js';

export interface ControllerCommand {
  command: number;
  parameters: number[];
  waitAfterMs?: number;
  purpose: string;
}

const CRYSTAL_HZ = 10e6;
/** 10 MHz × 30 ÷ 3: under the 110 MHz that the system clock may reach. */
const PLL = { multiplier: 29, divider: 2, apply: 0x04 };
const PANEL_FLAGS = { bits24: 0x20, fallingEdge: 0x04, syncHigh: 0x03 };

function word(value: number): [number, number] {
  return [value >> 8, value & 0xff];
}

/** For an 8-bit host bus. Dither and FRC stay off: they would look like faults. Counts are written less one. */
export function ssd1963StartUp({ horizontal, vertical, clockHz, ...mode }: VideoMode): ControllerCommand[] {
  const pllHz = (CRYSTAL_HZ * (PLL.multiplier + 1)) / (PLL.divider + 1);
  const ratio = Math.round((clockHz * 2 ** 20) / pllHz) - 1;
  const flags =
    PANEL_FLAGS.bits24 |
    (mode.dataLatchedOn === 'falling' ? PANEL_FLAGS.fallingEdge : 0) |
    (mode.syncActive === 'high' ? PANEL_FLAGS.syncHigh : 0);
  const [line = [], frame = []] = [horizontal, vertical].map(({ total, pulse, backPorch }) => [
    ...word(total - 1),
    ...word(pulse + backPorch),
    pulse - 1,
  ]);
  const size = [...word(horizontal.active - 1), ...word(vertical.active - 1)];
  return [
    { command: 0x01, parameters: [], waitAfterMs: 50, purpose: 'reset' },
    { command: 0xe2, parameters: [PLL.multiplier, PLL.divider, PLL.apply], purpose: `PLL at ${pllHz / 1e6} MHz` },
    { command: 0xe0, parameters: [0x01], waitAfterMs: 100, purpose: 'start the PLL' },
    { command: 0xe0, parameters: [0x03], purpose: 'run from the PLL' },
    { command: 0xb0, parameters: [flags, 0x00, ...size, 0x00], purpose: 'panel mode and size' },
    { command: 0x36, parameters: [0x00], purpose: 'orientation' },
    { command: 0xf0, parameters: [0x00], purpose: '8-bit host bus' },
    { command: 0xe6, parameters: [ratio >> 16, ...word(ratio & 0xffff)], purpose: 'pixel clock' },
    { command: 0xb4, parameters: [...line, 0, 0, 0], purpose: 'horizontal timing' },
    { command: 0xb6, parameters: [...frame, 0, 0], purpose: 'vertical timing' },
    { command: 0x29, parameters: [], purpose: 'display on' },
  ];
}
