import type { Filters } from './filters.js';
import { spreadOf } from './noise.js';
import { extendOutward, type Outline } from './outline.js';
import { contrastOf, crop, type Plane, shrink } from './plane.js';

/** A Gaussian blur, in samples of one level of the pyramid. */
export interface Scale {
  level: number;
  blur: number;
  /** All the blur that the photo has had by then, in photo pixels. */
  sigma: number;
}

/** The wider blur also prepares the next level, to which it leaves INHERITED_BLUR. */
const BLURS = [0.8, 1.4] as const;
const INHERITED_BLUR = 0.75;
const LEVELS = 8;

/** What is left of the pixel grid once it no longer hides a speck. */
const QUIET_SPREAD = 0.015;
const LOUDEST_SPREAD = 0.05;
/** A pixel grid repeats many times in a photo. Anything coarser is the picture itself. */
const COARSEST_GRAIN_SHARE = 1 / 36;
const GRAIN_PATCH = 256;

/** The photo at ever coarser scales. A pixel grid of any pitch fades at some scale, and faults outlast it. */
export class Pyramid {
  readonly scales: Scale[];
  private readonly levels: Plane[];
  private readonly backgrounds = new Map<number, Plane>();

  constructor(
    readonly filters: Filters,
    photo: Plane,
  ) {
    this.levels = [photo];
    this.scales = Array.from({ length: LEVELS }, (_, level) =>
      BLURS.map((blur) => {
        const sigma = Math.hypot(blur, level === 0 ? 0 : INHERITED_BLUR) * 2 ** level * photo.step;
        return { level, blur, sigma };
      }),
    ).flat();
  }

  level(level: number): Plane {
    this.levels[level] ??= shrink(this.filters.blur(this.level(level - 1), BLURS[1]), 2);
    return this.levels[level];
  }

  at({ level, blur }: Scale): Plane {
    return this.filters.blur(this.level(level), blur);
  }

  /** The fine contrast in a square at the middle of one level. */
  rippleAt(level: number, blur: number, side: number): Plane {
    const plane = this.level(level);
    const [width, height] = [
      Math.min(side, Math.ceil(0.6 * plane.width)),
      Math.min(side, Math.ceil(0.6 * plane.height)),
    ];
    const patch = crop(plane, (plane.width - width) >> 1, (plane.height - height) >> 1, width, height);
    return contrastOf(this.filters.blur(patch, blur), this.filters.blur(patch, 4 * blur));
  }

  /** The finest scale at which the middle of the photo looks even. */
  findGrain(): Scale {
    const photo = this.level(0);
    const coarsest = Math.min(photo.width, photo.height) * photo.step * COARSEST_GRAIN_SHARE;
    const spreads = this.scales
      .filter(({ sigma }) => sigma <= coarsest)
      .map(({ level, blur }) => spreadOf(this.rippleAt(level, blur, GRAIN_PATCH).data));
    // A line or strong moiré keeps every scale from being quiet; the grid is gone once blurring gains little more.
    const enough = Math.min(LOUDEST_SPREAD, Math.max(QUIET_SPREAD, 1.3 * Math.min(...spreads)));
    return this.scales[spreads.findIndex((spread) => spread <= enough)] ?? this.scales[0]!;
  }

  /** Each sample against the median of some 20 samples around it; 0 where the blur reaches outside the display. */
  contrastAt(scale: Scale, outline: Outline): Plane {
    const contrast = contrastOf(this.at(scale), this.background(scale.level, outline));
    const inside = outline.mask(contrast, 2.5 * scale.sigma);
    for (let at = 0; at < inside.length; at++) if (!inside[at]) contrast.data[at] = 0;
    return contrast;
  }

  private background(level: number, outline: Outline): Plane {
    if (!this.backgrounds.has(level)) {
      const coarse = this.level(level + 2);
      const extended = extendOutward(coarse, outline.mask(coarse, 2.5 * coarse.step), 6);
      this.backgrounds.set(level, this.filters.median(extended, 5));
    }
    return this.filters.enlarge(this.backgrounds.get(level)!, this.level(level));
  }
}
