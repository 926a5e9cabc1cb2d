import type { PanelGeometry } from '@panelgate/contracts';
import type { MuraLook, PlantedMura } from './defects.js';

/** Inside its half-height contour, a round Gaussian has this area per sigma squared and this mean per peak. */
const AREA_PER_VARIANCE = 2 * Math.PI * Math.LN2;
const MEAN_PER_PEAK = 0.5 / Math.LN2;
const SAMPLES_PER_SIDE = 200;

export function lookOf({ look, xMm, yMm, areaMm2 = 60, contrast = -0.06 }: PlantedMura): MuraLook {
  const sigma = Math.sqrt(areaMm2 / AREA_PER_VARIANCE);
  return look ?? { xMm, yMm, sigmaXMm: sigma, sigmaYMm: sigma, peak: contrast / MEAN_PER_PEAK };
}

/** 1 at the peak. */
export function heightAt(look: MuraLook, xMm: number, yMm: number): number {
  return Math.exp(-0.5 * (((xMm - look.xMm) / look.sigmaXMm) ** 2 + ((yMm - look.yMm) / look.sigmaYMm) ** 2));
}

/** Measures the part above half height that lies on the panel. Semu follows SEMI D31. */
export function measureMura(look: MuraLook, geometry: PanelGeometry): PlantedMura {
  const stepX = (geometry.columns * geometry.pitchXMm) / SAMPLES_PER_SIDE;
  const stepY = (geometry.rows * geometry.pitchYMm) / SAMPLES_PER_SIDE;
  const sum = { count: 0, xMm: 0, yMm: 0, height: 0 };
  for (let row = 0.5; row < SAMPLES_PER_SIDE; row++) {
    for (let column = 0.5; column < SAMPLES_PER_SIDE; column++) {
      const height = heightAt(look, column * stepX, row * stepY);
      if (height < 0.5) continue;
      sum.count++;
      sum.xMm += column * stepX;
      sum.yMm += row * stepY;
      sum.height += height;
    }
  }
  const areaMm2 = sum.count * stepX * stepY;
  const contrast = (look.peak * sum.height) / sum.count;
  const semu = Math.abs(100 * contrast) / (1.97 / areaMm2 ** 0.33 + 0.72);
  return { kind: 'mura', xMm: sum.xMm / sum.count, yMm: sum.yMm / sum.count, areaMm2, contrast, semu, look };
}
