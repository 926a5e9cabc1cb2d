import type { PhotoMapping } from '@panelgate/contracts';
import type { Plane } from '../maths/plane.js';
import { indexes, median, sum } from '../maths/statistics.js';
import { resample, type Steps } from '../sampling/resample.js';
import { type LitView, signalOf, stripeShift } from './edges.js';
import { type Landmark, landmarkAt } from './mapping.js';

const TILES = { u: 11, v: 8 };
/** Evenly spaced tiles would also agree on a grid with a whole period more between each two. */
const STAGGER = [0, 0.25, -0.1, 0.2, -0.25, -0.1, 0.25, 0.1, -0.2, 0.2];
const TILE_PIXELS = 6;
const TILE_ROWS = 4;
const TURN = 2 * Math.PI;

/** The pixel grid's fundamental as a complex number: its size is the contrast, its angle the displacement. */
interface Wave {
  re: number;
  im: number;
}

interface Tile extends Wave {
  u: number;
  v: number;
}

/** `a` turned back by the angle of `b`. */
function against(a: Wave, b: Wave): Wave {
  return { re: a.re * b.re + a.im * b.im, im: a.im * b.re - a.re * b.im };
}

function total(waves: Wave[]): Wave {
  return { re: sum(waves.map(({ re }) => re)), im: sum(waves.map(({ im }) => im)) };
}

function turnsOf({ re, im }: Wave): number {
  return Math.atan2(im, re) / TURN;
}

/** From four samples to a period, the first on a pixel's centre. */
function waveOf({ width, data }: Plane, axis: 'u' | 'v'): Wave {
  const quarters = [0, 0, 0, 0];
  for (let at = 0; at < data.length; at++) quarters[(axis === 'u' ? at : Math.floor(at / width)) % 4]! += data[at]!;
  const [centre = 0, after = 0, gap = 0, before = 0] = quarters;
  const light = sum(quarters) / 2;
  return { re: (centre - gap) / light || 0, im: (after - before) / light || 0 };
}

function readTiles<Reading>(
  view: LitView,
  mapping: PhotoMapping,
  axis: 'u' | 'v',
  read: (planes: Plane[], u: number, v: number) => Reading,
): Reading[] {
  const place = (index: number, tiles: number, size: number): number =>
    Math.round(2 + ((size - TILE_PIXELS - 4) * (index + (index < tiles - 1 ? STAGGER[index]! : 0))) / (tiles - 1)) +
    0.5;
  const fine = (first: number): Steps => ({ first, step: 0.25, count: 4 * TILE_PIXELS, box: 0.5 });
  const coarse = (first: number): Steps => ({ first: first + 1, step: 1, count: TILE_ROWS, box: 1 });
  return indexes(TILES.u * TILES.v).map((index) => {
    const u = place(index % TILES.u, TILES.u, view.geometry.columns) + stripeShift(view.primary);
    const v = place(Math.floor(index / TILES.u), TILES.v, view.geometry.rows);
    const [across, down] = axis === 'u' ? [fine(u), coarse(v)] : [coarse(u), fine(v)];
    const middle = (TILE_PIXELS - 1) / 2;
    return read(resample(view.frame, mapping, across, down, view.primary).planes, u + middle, v + middle);
  });
}

export interface GridReading {
  /** The depth of the grid's ripple, as a share of the mean light. */
  contrast: number;
  /** From 0 to 1: whether neighbouring tiles agree on the phase, as they do on the right grid alone. */
  coherence: number;
  /** How many periods fewer lie between the lit edges than the mapping assumes. */
  shortBy: number;
  landmarks: Landmark[];
}

/** Reads the phase of the stripes (`u`) or the rows (`v`) all over the panel. */
export function readGrid(view: LitView, mapping: PhotoMapping, axis: 'u' | 'v'): GridReading {
  const tiles = readTiles(view, mapping, axis, (planes, u, v): Tile => {
    return { u, v, ...waveOf(signalOf(planes, view.primary), axis) };
  });
  const next = axis === 'u' ? 1 : TILES.u;
  const steps = tiles.flatMap((tile, index) => {
    const neighbour = tiles[index + next];
    return neighbour && neighbour[axis] > tile[axis] ? [against(neighbour, tile)] : [];
  });
  const drift = total(steps);
  // The edges fix where pixels lie on average, whatever the shape of their openings; the grid fixes the rest.
  const usual = total(tiles);
  return {
    contrast: median(tiles.map(({ re, im }) => Math.hypot(re, im))),
    coherence: Math.hypot(drift.re, drift.im) / sum(steps.map(({ re, im }) => Math.hypot(re, im))) || 0,
    shortBy: Math.round(turnsOf(drift) * (TILES[axis] - 1)),
    landmarks: tiles.map((tile) => landmarkAt(mapping, tile.u, tile.v, axis, turnsOf(against(tile, usual)))),
  };
}

const SURELY_REVERSED = -0.4;
const LEAST_STRIPE_CONTRAST = 0.02;

/** Whether a colour photo of gray or white shows the stripes as blue, green, red: the panel is upside down. */
export function stripesAreReversed(view: LitView, mapping: PhotoMapping): boolean {
  if (view.frame.channels === 1) return false;
  const tiles = readTiles(view, mapping, 'u', (planes) => planes.map((plane) => waveOf(plane, 'u')));
  let [order, strength] = [0, 0];
  for (const [red, green, blue] of tiles) {
    for (const [wave, sign] of [
      [red!, -1],
      [blue!, 1],
    ] as const) {
      const { re, im } = against(wave, green!);
      order += sign * im;
      strength += Math.hypot(re, im);
    }
  }
  return strength > 2 * tiles.length * LEAST_STRIPE_CONTRAST ** 2 && order / strength < SURELY_REVERSED;
}
