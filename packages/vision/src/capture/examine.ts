import type { PanelGeometry, Pattern, PhotoMapping } from '@panelgate/contracts';
import { mean } from '../maths/statistics.js';
import type { LitView } from '../register/edges.js';
import { readGrid } from '../register/grid.js';
import { landmarkAt, missOf } from '../register/mapping.js';
import { registerBlack } from '../register/register-black.js';
import {
  type Placement,
  type Problem,
  registerFollower,
  registerReference,
  type Registration,
} from '../register/register-lit.js';
import type { Frame } from '../sampling/frame.js';
import { LIMITS } from '../settings.js';
import { primaryOf, type Reading, type Readings, showsItsPattern } from './patterns.js';
import { surveyOf } from './survey.js';

/** Of the green photo's stripe contrast: a mono camera tells a primary from white by its stripes alone. */
const STRIPED = 0.55;

/** Places each photo of a unit in turn, green first, and says what makes it unfit. */
export class Examiner {
  /** Of every photo, fit or not. */
  readonly readings: Readings = {};
  /** Whether black could be placed by its own edges. */
  blackFollowed = false;
  private readonly passed: Readings = {};
  private reference: Registration | undefined;
  private latest: PhotoMapping | undefined;
  private greenStripes: number | undefined;

  constructor(
    private readonly geometry: PanelGeometry,
    private readonly assumed: { upsideDown: boolean; deadOnLeft: boolean },
  ) {}

  /** Null for a dark photo that has no lit one to borrow its place from. */
  examine(pattern: Pattern, frame: Frame, exposure: number | undefined): Placement | null {
    const view = { frame, geometry: this.geometry, primary: primaryOf(pattern) };
    const placement = this.place(pattern, view);
    const mapping = placement?.mapping ?? this.latest;
    const reading = { ...surveyOf(frame, mapping && { mapping, geometry: this.geometry }), exposure };
    this.readings[pattern] = reading;
    const problem = this.problemOf(pattern, view, reading, placement);
    if (problem) return { mapping: placement?.mapping, problem };
    this.passed[pattern] = reading;
    if (placement && !placement.problem && pattern !== 'black' && pattern !== 'sidelight') {
      this.reference ??= placement;
      this.latest = placement.mapping;
    }
    return placement;
  }

  /** Whether the latest photo has its left edge where the reference's dead columns would be, were they on the left. */
  showsDeadOnLeft(): boolean {
    const { reference, latest } = this;
    if (!reference?.deadColumns || !latest) return false;
    return (
      missOf(reference.mapping, landmarkAt(latest, 0, this.geometry.rows / 2, 'u', 0)) < -reference.deadColumns / 2
    );
  }

  private place(pattern: Pattern, view: LitView): Placement | null {
    if (pattern === 'green') return registerReference(view, this.assumed.upsideDown, this.assumed.deadOnLeft);
    if (pattern !== 'black' && pattern !== 'sidelight')
      return registerFollower(view, this.reference?.mapping, this.assumed.upsideDown);
    if (!this.reference || !this.latest) return null;
    if (pattern === 'sidelight') return { mapping: this.latest, blur: this.reference.blur };
    const { mapping, followed } = registerBlack(view, this.latest);
    this.blackFollowed = followed;
    return { mapping, blur: this.reference.blur };
  }

  /** The likeliest cause first: a clipped or wrong picture also fails to be placed. */
  private problemOf(
    pattern: Pattern,
    view: LitView,
    reading: Reading,
    placement: Placement | null,
  ): Problem | undefined {
    const clipped: Problem | undefined =
      reading.clippedShare > LIMITS.clippedShare
        ? { code: 'clipped', params: { percent: Math.round(100 * reading.clippedShare) } }
        : undefined;
    const wrong: Problem = { code: 'wrong-pattern' };
    if (pattern === 'sidelight')
      return placement?.mapping && this.isLit(view, reading, placement.mapping) ? wrong : clipped;
    if (pattern === 'black') return showsItsPattern(pattern, reading, this.passed) ? clipped : wrong;
    if (clipped) return clipped;
    if (placement?.problem?.code === 'no-panel') return placement.problem;
    if (Math.max(...reading.colour) < LIMITS.leastLight) return { code: 'too-dark' };
    if (!showsItsPattern(pattern, reading, this.passed)) return wrong;
    if (!placement || placement.problem) return placement?.problem;
    return reading.mono && !this.stripesFit(view, placement.mapping) ? wrong : undefined;
  }

  private stripesFit(view: LitView, mapping: PhotoMapping): boolean {
    const { contrast } = readGrid(view, mapping, 'u');
    this.greenStripes ??= contrast;
    return contrast > STRIPED * this.greenStripes === (view.primary !== null);
  }

  /** A panel that is off shows no pixel grid. */
  private isLit(view: LitView, reading: Reading, mapping: PhotoMapping): boolean {
    const green = this.passed.green;
    return !!green && mean(reading.colour) > 0.3 * mean(green.colour) && readGrid(view, mapping, 'v').coherence > 0.8;
  }
}
