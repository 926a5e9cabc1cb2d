import { Refusal } from '@panelgate/contracts';
import type { ModuleSpec } from '@panelgate/spec-db';
import { ssd1963StartUp } from './ssd1963.js';
import { type VideoMode, videoModeOf } from './video-mode.js';

export const TIMING_FORMATS = ['device-tree', 'dpi', 'ssd1963'] as const;
export type TimingFormat = (typeof TIMING_FORMATS)[number];

function deviceTree({ clockHz, horizontal, vertical, syncActive, dataLatchedOn }: VideoMode): string[] {
  const properties = {
    'clock-frequency': clockHz,
    hactive: horizontal.active,
    'hfront-porch': horizontal.frontPorch,
    'hsync-len': horizontal.pulse,
    'hback-porch': horizontal.backPorch,
    vactive: vertical.active,
    'vfront-porch': vertical.frontPorch,
    'vsync-len': vertical.pulse,
    'vback-porch': vertical.backPorch,
    'hsync-active': Number(syncActive === 'high'),
    'vsync-active': Number(syncActive === 'high'),
    'de-active': 1,
    // 1 drives on the rising edge, for a panel that latches on the falling one.
    'pixelclk-active': Number(dataLatchedOn === 'falling'),
  };
  return ['panel-timing {', ...Object.entries(properties).map(([name, value]) => `\t${name} = <${value}>;`), '};'];
}

/** The firmware cuts a line of config.txt at 80 characters. */
function dpi({ clockHz, horizontal: h, vertical: v, syncActive, dataLatchedOn }: VideoMode): string[] {
  return [
    'dtoverlay=vc4-kms-v3d',
    'dtoverlay=vc4-kms-dpi-generic',
    `dtparam=clock-frequency=${clockHz},rgb888`,
    `dtparam=hactive=${h.active},hfp=${h.frontPorch},hsync=${h.pulse},hbp=${h.backPorch}`,
    `dtparam=vactive=${v.active},vfp=${v.frontPorch},vsync=${v.pulse},vbp=${v.backPorch}`,
    ...(syncActive === 'low' ? ['dtparam=hsync-invert,vsync-invert'] : []),
    ...(dataLatchedOn === 'rising' ? ['dtparam=pixclk-invert'] : []),
  ];
}

function ssd1963(mode: VideoMode): string[] {
  return ssd1963StartUp(mode).map(({ command, parameters, waitAfterMs, purpose }) => {
    const bytes = [command, ...parameters].map((byte) => byte.toString(16).toUpperCase().padStart(2, '0'));
    return `${bytes.join(' ').padEnd(28)}# ${purpose}${waitAfterMs ? `, then wait ${waitAfterMs} ms` : ''}`;
  });
}

const WRITERS = { 'device-tree': deviceTree, dpi, ssd1963 };

/** The start-up bytes suit only a module with that controller. */
export function timingFormatsOf({ general }: ModuleSpec): TimingFormat[] {
  const formats: TimingFormat[] = ['device-tree', 'dpi'];
  return general.controller?.toUpperCase() === 'SSD1963' ? [...formats, 'ssd1963'] : formats;
}

export function exportTiming(spec: ModuleSpec, format: TimingFormat): string {
  if (!timingFormatsOf(spec).includes(format)) {
    throw new Refusal('invalid', 'no-such-controller', `${spec.id} has no SSD1963.`, { module: spec.id });
  }
  const mode = videoModeOf(spec);
  const notes = [`${spec.id}, ${mode.refreshHz} Hz`, ...mode.notes];
  if (format === 'dpi' && spec.general.interface !== 'rgb') {
    notes.push(`Its input is ${spec.general.interface}: DPI reaches it only through a bridge.`);
  }
  const comments = notes.map((note) => `${format === 'device-tree' ? '//' : '#'} ${note}`);
  return [...comments, ...WRITERS[format](mode)].join('\n');
}
