import { filterAt, filterResponses, type Triple } from './camera.js';
import type { Scene } from './scene.js';

const REACH_SIGMAS = 3.5;

/** Adds or removes small patches of the panel's light, as the lens would spread them. */
export class Brush {
  private readonly responses: readonly Triple[];
  private readonly weightsAcross: Float64Array;

  constructor(
    private readonly scene: Scene,
    private readonly light: Float32Array,
  ) {
    this.responses = filterResponses(scene.camera);
    this.weightsAcross = new Float64Array(scene.camera.width);
  }

  /** `area` is in display pixels; `change` is to the light of each primary. */
  dab(column: number, row: number, area: number, change: Triple): void {
    const { placement, camera, blurPx } = this.scene;
    const { light, weightsAcross } = this;
    const [x, y] = placement.toPhoto(column, row);
    const [rightX, rightY] = placement.toPhoto(column + 1, row);
    const [belowX, belowY] = placement.toPhoto(column, row + 1);
    const magnified = (rightX - x) * (belowY - y) - (rightY - y) * (belowX - x);
    // The healthy panel is blurred evenly in its own plane, so a patch must be too if it is to cancel a sub-pixel.
    const variance = (blurPx ** 2 * magnified) / (placement.scale[0] * placement.scale[1]);
    const peak = (area * magnified) / (2 * Math.PI * variance);
    const seen = this.responses.map(([r, g, b]) => peak * (r * change[0] + g * change[1] + b * change[2]));
    const reach = REACH_SIGMAS * blurPx;
    const left = Math.max(0, Math.floor(x - reach));
    const right = Math.min(camera.width, Math.ceil(x + reach));
    const bottom = Math.min(camera.height, Math.ceil(y + reach));
    for (let i = left; i < right; i++) weightsAcross[i] = Math.exp(-((i + 0.5 - x) ** 2) / (2 * variance));
    for (let j = Math.max(0, Math.floor(y - reach)); j < bottom; j++) {
      const weight = Math.exp(-((j + 0.5 - y) ** 2) / (2 * variance));
      for (let i = left; i < right; i++)
        light[j * camera.width + i]! += seen[filterAt(i, j)]! * weight * weightsAcross[i]!;
    }
  }

  /** A rectangle in display pixels, in dabs close enough that the blur joins them. */
  fill(left: number, top: number, width: number, height: number, change: Triple): void {
    const { placement, blurPx } = this.scene;
    const across = Math.ceil((1.5 * width * placement.scale[0]) / blurPx);
    const down = Math.ceil((1.5 * height * placement.scale[1]) / blurPx);
    const area = (width * height) / (across * down);
    for (let j = 0.5; j < down; j++) {
      for (let i = 0.5; i < across; i++) this.dab(left + (i * width) / across, top + (j * height) / down, area, change);
    }
  }
}
