import { createHash } from 'node:crypto';
import { type LitPattern, type PointMm, seededRandom } from '@panelgate/contracts';
import type { ModuleSpec, OpticalQuantity } from '@panelgate/spec-db';
import { DEFECT_RECIPES, type PlantedDefect, plantDefects } from '../panel/index.js';
import type { OperatingPoint } from './channel.js';
import type { EmittedLight } from './meters.js';

/** A serial that ends in one of these, such as `A17-dim`, gets that flaw. Any other serial is a good unit. */
export const UNIT_FLAWS = ['dim', 'hungry', 'short', 'open-backlight', 'dead-touch', ...DEFECT_RECIPES] as const;
export type UnitFlaw = (typeof UNIT_FLAWS)[number];

const DEFAULTS = { luminance: 400, contrast: 600, railMa: 20 };
const CHROMATICITIES = { white: [0.31, 0.33], red: [0.62, 0.34], green: [0.32, 0.57], blue: [0.14, 0.11] } as const;
const SHARE_OF_WHITE = { white: 1, gray: 0.216, red: 0.24, green: 0.64, blue: 0.12 };
const CORNER_LOSS = 0.1;
/** The share of their voltage below which LEDs pass nothing. */
const LED_KNEE = 0.85;

/** One simulated module: what it draws and what it emits. The same serial always gives the same unit. */
export class VirtualUnit {
  readonly seed: number;
  readonly flaw: UnitFlaw | undefined;
  readonly defects: PlantedDefect[];
  private readonly spread: Record<'luminance' | 'contrast' | 'current' | 'ledVolts' | 'x' | 'y', number>;

  constructor(
    readonly spec: ModuleSpec,
    serial: string,
  ) {
    this.seed = createHash('sha256').update(serial).digest().readUInt32BE();
    this.flaw = UNIT_FLAWS.find((flaw) => serial.toLowerCase().endsWith(`-${flaw}`));
    const kinds = DEFECT_RECIPES.filter((recipe) => recipe === this.flaw);
    this.defects = plantDefects(spec.geometry, this.seed, { kinds });
    const random = seededRandom(this.seed);
    const around = (middle: number, reach: number): number => middle + reach * (random() + random() - 1);
    this.spread = {
      luminance: around(this.flaw === 'dim' ? 0.6 : 1.03, 0.04),
      contrast: around(1, 0.08),
      current: around(this.flaw === 'hungry' ? 1.4 : 1, 0.06),
      ledVolts: around(1, 0.015),
      x: around(0, 0.004),
      y: around(0, 0.004),
    };
  }

  drawAt(target: string, volts: number, limitAmps: number): OperatingPoint {
    const { backlight, rails } = this.spec;
    if (target === 'backlight' && this.flaw === 'open-backlight') return { volts, amps: 0, limiting: false };
    const { ohms, kneeVolts } = this.curveOf(
      target,
      target === 'backlight' ? backlight : rails.find(({ name }) => name === target),
    );
    const amps = Math.max(0, volts - kneeVolts) / ohms;
    if (amps <= limitAmps) return { volts, amps, limiting: false };
    return { volts: kneeVolts + limitAmps * ohms, amps: limitAmps, limiting: true };
  }

  /** At the backlight's typical current. */
  lightAt(pattern: LitPattern, { xMm, yMm }: PointMm): EmittedLight {
    const { activeWidthMm, activeHeightMm } = this.spec.geometry;
    const outward = 2 * ((xMm / activeWidthMm - 0.5) ** 2 + (yMm / activeHeightMm - 0.5) ** 2);
    const white = this.typical('luminance', DEFAULTS.luminance) * this.spread.luminance * (1 - CORNER_LOSS * outward);
    const contrast = this.typical('contrast', DEFAULTS.contrast) * this.spread.contrast;
    const shown = this.flaw === 'dead-panel' ? 'black' : pattern;
    const colour = shown === 'black' || shown === 'gray' ? 'white' : shown;
    return {
      luminance: white * (shown === 'black' ? 1 / contrast : SHARE_OF_WHITE[shown]),
      x: this.typical(`${colour}-x`, CHROMATICITIES[colour][0]) + this.spread.x,
      y: this.typical(`${colour}-y`, CHROMATICITIES[colour][1]) + this.spread.y,
    };
  }

  private curveOf(
    target: string,
    rating: Pick<ModuleSpec['rails'][number], 'volts' | 'currentMa'> | undefined,
  ): { ohms: number; kneeVolts: number } {
    if (!rating) return { ohms: 10_000, kneeVolts: 0 };
    if (this.flaw === 'short' && target === this.spec.rails[0]?.name) return { ohms: 0.5, kneeVolts: 0 };
    const volts = Math.abs(rating.volts.typ);
    const amps = (rating.currentMa?.typ ?? DEFAULTS.railMa) / 1000;
    if (target !== 'backlight' || this.spec.backlight.drive === 'voltage') {
      return { ohms: volts / (amps * this.spread.current), kneeVolts: 0 };
    }
    const ledVolts = Math.min(volts * this.spread.ledVolts, (rating.volts.max ?? volts) * 0.995);
    return { ohms: (ledVolts * (1 - LED_KNEE)) / amps, kneeVolts: ledVolts * LED_KNEE };
  }

  private typical(quantity: OpticalQuantity, fallback: number): number {
    const { typ, min, max } = this.spec.optical.limits.find((limit) => limit.quantity === quantity) ?? {};
    if (typ !== undefined || min === undefined) return typ ?? fallback;
    return max === undefined ? min * 1.2 : (min + max) / 2;
  }
}
