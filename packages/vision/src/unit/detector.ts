import type { Analysis, Calibration, DotFinding, Finding, PanelGeometry, Pattern } from '@panelgate/contracts';
import { primaryOf } from '../capture/patterns.js';
import { dotsOfGlint, dotsOnGray, leastGlow, type Primary } from '../detect/bright-dots.js';
import { dotsOfShadow, findShadows } from '../detect/dark-spots.js';
import { examineGlint, type Glint, shinesAnyway } from '../detect/glints.js';
import {
  boxOfLine,
  eraseLine,
  eraseRim,
  findingOfLine,
  gatherLines,
  isOnLine,
  type PanelLine,
} from '../detect/line-findings.js';
import { type Mark, measureShadow, nameMarks } from '../detect/marks.js';
import { lightFromMaps, lightOnDemand, type PatternLight } from '../detect/pattern-light.js';
import { type Scene, shinePatch } from '../detect/patch.js';
import { glowOf, lossOf, type Relief } from '../detect/relief.js';
import { measureShape } from '../detect/shape.js';
import { type Cluster, findClusters } from '../maths/clusters.js';
import { type Plane, sumOfPlanes } from '../maths/plane.js';

import { coarseGridOf, Mask } from '../mura/coarse.js';
import { findMura, type GrayMaps } from '../mura/find-mura.js';
import { muraMapOf } from '../mura/mura-map.js';
import { uniformityOf } from '../mura/uniformity.js';
import { signalOf, stripeShift } from '../register/edges.js';
import { everyPixel, resample, type Samples } from '../sampling/resample.js';
import { THRESHOLDS } from '../settings.js';
import type { Stopwatch } from './stopwatch.js';

/** Each stage needs only what came before it, so a photo can be let go soon after it has been seen. */
export const ORDER = ['green', 'red', 'blue', 'gray', 'black', 'white', 'sidelight'] as const satisfies Pattern[];

export type Measured = Pick<Analysis, 'findings' | 'omitted' | 'uniformity' | 'muraMap'>;

/** Three photos of up to this size are kept until black has been seen; larger ones are sampled in full instead. */
const LARGEST_KEPT_BYTES = 64 * 2 ** 20;
const LEAST_EXTRA_ON_GRAY = 0.15;
const GREEN = 1;
const GLINT_SIGMAS = 8;
/** In linear light. */
const LEAST_SHINE = 0.001;
/** Display pixels that black may be out of place, with and without its own edges to go by. */
const BLACK_DOUBT = { followed: 1, borrowed: 3 };

/** Gathers the evidence of a unit's photos, which it must be given in `ORDER`. */
export class Detector {
  /** Black shows a strong dot where no primary does, and could not be placed by its own edges. */
  blackIsAstray = false;
  private readonly primaries: Primary[] = [];
  private readonly mask: Mask;
  private readonly omitted: Record<string, number> = {};
  private gray: (GrayMaps & { loss: Relief }) | undefined;
  private lines: PanelLine[] = [];
  private glints: { glint: Glint; dots: DotFinding[] }[] = [];
  private readonly dots: DotFinding[] = [];
  private readonly shadows: Mark[] = [];
  private shines: Mark[] | null = null;
  private black: Plane | undefined;
  private uniformity: Measured['uniformity'];

  constructor(
    private readonly geometry: PanelGeometry,
    private readonly calibration: Calibration | undefined,
    private readonly stopwatch: Stopwatch,
  ) {
    this.mask = new Mask(geometry);
  }

  add(pattern: Pattern, scene: Scene, exposure: number | undefined, blackFollowed: boolean): void {
    const primary = primaryOf(pattern);
    if (primary !== null) this.addPrimary(scene, primary, exposure);
    else if (pattern === 'gray') this.addGray(scene);
    else if (pattern === 'black') this.addBlack(scene, lightOnDemand(scene, null, exposure), blackFollowed);
    else if (pattern === 'white') this.addWhite(scene);
    else this.addSidelight(scene);
  }

  private sample({ frame, mapping }: Scene, shift: number, only: number | null): Samples {
    const samples = resample(
      frame,
      mapping,
      everyPixel(this.geometry.columns, shift),
      everyPixel(this.geometry.rows),
      only,
    );
    this.stopwatch.lap('sample');
    return samples;
  }

  private addPrimary(scene: Scene, primary: number, exposure: number | undefined): void {
    const keep = scene.frame.channels > 1 && scene.frame.data.byteLength <= LARGEST_KEPT_BYTES;
    const { planes, phases } = this.sample(scene, stripeShift(primary), keep ? primary : null);
    const light = keep ? lightOnDemand(scene, primary, exposure) : lightFromMaps(planes, scene.blur, primary, exposure);
    this.primaries[primary] = { ...light, loss: lossOf(signalOf(planes, primary), phases, scene.blur, this.geometry) };
    this.stopwatch.lap('flatten');
  }

  private addGray(scene: Scene): void {
    const { planes, phases } = this.sample(scene, 0, null);
    this.gray = {
      planes,
      phases,
      mapping: scene.mapping,
      loss: lossOf(sumOfPlanes(planes), phases, scene.blur, this.geometry),
    };
    this.stopwatch.lap('flatten');
  }

  /** The strongest clusters; the rest are only counted, so that a ruined panel takes no longer than a bad one. */
  private listed<Found extends Cluster>(clusters: Found[], kind: Finding['kind']): Found[] {
    if (clusters.length > THRESHOLDS.mostListed) this.omitted[kind] = clusters.length - THRESHOLDS.mostListed;
    return clusters.slice(0, THRESHOLDS.mostListed);
  }

  private addBlack(scene: Scene, light: PatternLight, followed: boolean): void {
    const { frame, mapping } = scene;
    const { primaries, geometry } = this;
    this.black = sumOfPlanes(this.sample(scene, 0, null).planes);
    const glow = glowOf(this.black);
    const dimmest = leastGlow(light, primaries);
    const least = Math.max(dimmest, GLINT_SIGMAS * glow.noise);
    this.lines = gatherLines(
      primaries.map(({ loss }) => loss),
      this.gray!.loss,
      glow,
      dimmest,
      geometry,
    );
    for (const line of this.lines) {
      for (const plane of line.polarity === 'bright' ? [glow] : primaries.map(({ loss }) => loss))
        eraseLine(plane, line);
      this.mask.cover(boxOfLine(line), 3);
    }
    eraseRim(glow);
    this.stopwatch.lap('lines');

    const clusters = findClusters(glow, { seed: least, grow: least / 2, reach: 1 });
    const glints = clusters.map((cluster) => examineGlint(cluster, geometry.columns, frame, mapping));
    for (const { cells } of glints) this.mask.coverCells(cells, 1);

    for (const glint of this.listed(
      glints.filter(({ hotPixel }) => !hotPixel),
      'bright-dot',
    )) {
      const { dots, confirmed } = dotsOfGlint(
        glint,
        glow,
        light,
        primaries,
        BLACK_DOUBT[followed ? 'followed' : 'borrowed'],
      );
      if (!confirmed && !followed && dots.some(({ weak }) => !weak)) this.blackIsAstray = true;
      this.glints.push({ glint, dots: dots });
    }
    this.addGrayDots();
    this.stopwatch.lap('dots');
  }

  private addGrayDots(): void {
    const { loss } = this.gray!;
    const { covered } = this.mask;
    const extra = { ...loss, data: new Float32Array(loss.data.length) };
    for (let at = 0; at < covered.length; at++) if (!covered[at]) extra.data[at] = -loss.data[at]!;
    const least = Math.max(LEAST_EXTRA_ON_GRAY, GLINT_SIGMAS * loss.noise);
    for (const spot of findClusters(extra, { seed: least, grow: least, reach: 1 }).slice(0, THRESHOLDS.mostListed)) {
      this.mask.coverCells(spot.cells, 1);
      if (!this.omitted['bright-dot']) this.dots.push(...dotsOnGray(spot, this.primaries));
    }
  }

  private addWhite(white: Scene): void {
    const shadows = findShadows(this.primaries);
    for (const shadow of shadows.slice(THRESHOLDS.mostListed)) this.mask.coverCells(shadow.cells, 1);
    const overPixels: Cluster[] = [];
    for (const shadow of this.listed(shadows, 'dark-dot')) {
      const dots = dotsOfShadow(shadow, this.primaries);
      if (dots) this.dots.push(...dots);
      if (dots?.length) this.mask.coverCells(shadow.cells, 1);
      if (!dots) overPixels.push(shadow);
    }
    this.stopwatch.lap('dots');
    for (const shadow of overPixels) {
      const mark = measureShadow(white, shadow);
      if (!mark) continue;
      this.shadows.push(mark);
      this.mask.coverCells(shadow.cells, 2);
    }
    this.stopwatch.lap('marks');
    this.uniformity = uniformityOf(white, this.calibration);
    this.stopwatch.lap('mura');
  }

  private addSidelight(scene: Scene): void {
    // Scattered light has no colour, so one channel finds it.
    const glow = glowOf(this.sample(scene, 0, GREEN).planes[0]!);
    eraseRim(glow);
    const least = Math.max(LEAST_SHINE, GLINT_SIGMAS * glow.noise, 0.5 * glow.level);
    const clusters = findClusters(glow, { seed: least, grow: least / 2, reach: 2 });
    const glints = clusters.map((cluster) => examineGlint(cluster, this.geometry.columns, scene.frame, scene.mapping));
    this.shines = this.listed(
      glints.filter(({ hotPixel }) => !hotPixel),
      'dust',
    ).flatMap((cluster) => {
      const shape = measureShape(shinePatch(scene, cluster));
      this.mask.coverCells(cluster.cells, 2);
      return shape ? [{ cluster, shape }] : [];
    });
    this.glints = this.glints.filter(
      ({ glint, dots }) =>
        !shinesAnyway(
          glint,
          scene.frame,
          dots.every(({ weak }) => weak),
        ),
    );
    this.stopwatch.lap('marks');
  }

  async conclude(): Promise<Measured> {
    const { geometry, mask, omitted, uniformity } = this;
    // One finding for each sub-pixel: one that is stuck half on counts as bright.
    const all = [...this.dots, ...this.glints.flatMap(({ dots }) => dots)].filter((dot) => !isOnLine(dot, this.lines));
    const unique = [...new Map(all.map((dot) => [`${dot.col} ${dot.row} ${dot.channel}`, dot])).values()];
    const { marks, dots } = nameMarks(this.shadows, this.shines, unique, geometry);
    dots.sort((a, b) => a.kind.localeCompare(b.kind, 'en') || a.row - b.row || a.col - b.col);
    this.stopwatch.lap('marks');
    const grid = coarseGridOf(geometry);
    const mura = findMura(this.gray!, this.black!, mask, grid, this.calibration);
    const findings = [...this.lines.map(findingOfLine), ...dots, ...mura.findings, ...marks];
    const muraMap = await muraMapOf(mura.relief);
    this.stopwatch.lap('mura');
    return { findings, ...(Object.keys(omitted).length > 0 ? { omitted } : {}), uniformity, muraMap };
  }
}
