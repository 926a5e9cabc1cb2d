import {
  centreOf,
  type Channel,
  CHANNELS,
  type Finding,
  type FindingKind,
  type PanelGeometry,
  type PointMm,
} from '@panelgate/contracts';
import { parseDecimal } from '@/kit/read-number';

/** The fields of every kind of finding as typed, so that changing the kind keeps the place. */
export interface FindingFields {
  kind: FindingKind;
  xMm: string;
  yMm: string;
  col: number | string;
  row: number | string;
  channel: Channel;
  areaPercent: number | string;
  orientation: 'vertical' | 'horizontal';
  lengthMm: string;
  widthMm: string;
  unclear: boolean;
  description: string;
  visibleThroughNd: boolean;
}

export function middleOf({ columns, rows, pitchXMm, pitchYMm }: PanelGeometry): PointMm {
  return { xMm: (columns * pitchXMm) / 2, yMm: (rows * pitchYMm) / 2 };
}

export function fieldsAt({ xMm, yMm }: PointMm, geometry: PanelGeometry): FindingFields {
  const within = (value: number, count: number): number => Math.min(Math.max(Math.floor(value), 0), count - 1);
  const stripe = within((xMm / geometry.pitchXMm) * CHANNELS.length, geometry.columns * CHANNELS.length);
  return {
    kind: 'foreign-material',
    xMm: xMm.toFixed(2),
    yMm: yMm.toFixed(2),
    col: Math.floor(stripe / CHANNELS.length),
    row: within(yMm / geometry.pitchYMm, geometry.rows),
    channel: CHANNELS[stripe % CHANNELS.length] ?? 'G',
    areaPercent: 100,
    orientation: 'vertical',
    lengthMm: '',
    widthMm: '',
    unclear: false,
    description: '',
    visibleThroughNd: true,
  };
}

export function fieldsOf(finding: Finding, geometry: PanelGeometry): FindingFields {
  const fields = { ...fieldsAt(centreOf(finding, geometry) ?? middleOf(geometry), geometry), kind: finding.kind };
  if ('visibleThroughNd' in finding) fields.visibleThroughNd = finding.visibleThroughNd ?? true;
  if ('areaFraction' in finding) fields.areaPercent = Math.round((finding.areaFraction ?? 1) * 100);
  if ('description' in finding) fields.description = finding.description;
  if ('orientation' in finding) fields.orientation = finding.orientation;
  if (!('lengthMm' in finding)) return fields;
  return {
    ...fields,
    lengthMm: String(finding.lengthMm),
    widthMm: String(finding.widthMm),
    unclear: finding.edge === 'unclear',
  };
}

/** A person's finding has no camera uncertainty. */
export function findingOf(fields: FindingFields): Finding {
  const { kind, channel, orientation, visibleThroughNd } = fields;
  const [col, row] = [Number(fields.col), Number(fields.row)];
  const mm = (text: string): number => parseDecimal(text) ?? 0;
  const place = { xMm: mm(fields.xMm), yMm: mm(fields.yMm) };
  const areaFraction = Number(fields.areaPercent) / 100;
  switch (kind) {
    case 'no-display':
      return { kind };
    case 'other':
      return { kind, description: fields.description.trim() };
    case 'bright-dot':
      return { kind, col, row, channel, areaFraction, visibleThroughNd };
    case 'dark-dot':
      return { kind, col, row, channel, areaFraction };
    case 'line-defect':
      return { kind, orientation, index: orientation === 'vertical' ? col : row };
    case 'mura':
      return { kind, ...place, visibleThroughNd };
    default: {
      const sides = [mm(fields.lengthMm), mm(fields.widthMm)];
      return {
        kind,
        ...place,
        lengthMm: Math.max(...sides),
        widthMm: Math.min(...sides),
        edge: fields.unclear ? 'unclear' : 'clear',
      };
    }
  }
}
