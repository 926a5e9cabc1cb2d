import { analysisSchema, CHANNELS, type MarkFinding, type MuraFinding } from '@panelgate/contracts';
import { type PlantedDefect, quickCamera } from '@panelgate/simulator';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { semuOf } from '../src/mura/regions.js';
import { briefly, CAMERA, inspect, outcomeOf, photograph, render, ROUGH } from './bench.js';

const PARTICLE = { kind: 'foreign-material', xMm: 5, yMm: 4, lengthMm: 0.5, widthMm: 0.35, angleDeg: 30 } as const;
const SPECK = { kind: 'foreign-material', xMm: 12.14, yMm: 3.15, lengthMm: 0.22, widthMm: 0.2 } as const;
const FIBRE = {
  kind: 'foreign-material',
  xMm: 16,
  yMm: 10,
  lengthMm: 5,
  widthMm: 0.06,
  angleDeg: 12,
  look: { opacity: 0.92, bendDeg: 40 },
} as const;
const DUST = { kind: 'dust', xMm: 20, yMm: 4, lengthMm: 0.35, widthMm: 0.3 } as const;
const SCRATCH = { kind: 'scratch', xMm: 6, yMm: 11, lengthMm: 4, widthMm: 0.08, angleDeg: 60 } as const;

describe('marks', () => {
  it.each([
    ['a bench camera', CAMERA],
    ['a rough camera', ROUGH],
  ])('names and measures each within its stated uncertainty, with %s', async (_, camera) => {
    const defects = [PARTICLE, SPECK, FIBRE, DUST, SCRATCH];
    const findings = (await photograph({ camera, defects })).findings as MarkFinding[];
    expect(findings.map(({ kind }) => kind).sort()).toEqual(defects.map(({ kind }) => kind).sort());
    for (const { kind, xMm, yMm, lengthMm, widthMm } of defects) {
      const found = findings.find((mark) => Math.hypot(mark.xMm - xMm, mark.yMm - yMm) < 0.3)!;
      expect(found.kind).toBe(kind);
      expect(found.mightBeDust).toBeUndefined();
      expect(Math.abs(found.lengthMm - lengthMm)).toBeLessThan(found.uncertaintyMm! + 0.02 * lengthMm);
      expect(Math.abs(found.widthMm - widthMm)).toBeLessThan(found.uncertaintyMm!);
      expect(found.uncertaintyMm).toBeLessThan(0.08);
    }
  });

  it('tells particles about the size of a pixel from dark dots', async () => {
    const geometry = { columns: 60, rows: 44, pitchXMm: 0.36, pitchYMm: 0.36 };
    const onOneStripe = { ...SPECK, xMm: 20.5 * 0.36, yMm: 20.5 * 0.36, lengthMm: 0.28, angleDeg: 90 };
    const onThreeStripes = {
      ...SPECK,
      xMm: 10.83 * 0.36,
      yMm: 30.5 * 0.36,
      lengthMm: 0.47,
      widthMm: 0.36,
      angleDeg: 139,
    };
    const deadPixel = CHANNELS.map((channel) => ({ kind: 'dark-dot', col: 40, row: 20, channel }) as const);
    const defects: PlantedDefect[] = [onOneStripe, onThreeStripes, ...deadPixel];
    const analysis = await photograph({ geometry, camera: quickCamera(geometry, 10), defects });
    expect(outcomeOf(analysis)).toEqual([...briefly(deadPixel), 'foreign-material', 'foreign-material']);
  });

  it.each(['dust', 'foreign-material'] as const)('does not take the dimmer rim for part of %s on it', async (kind) => {
    const geometry = { columns: 80, rows: 60, pitchXMm: 0.36, pitchYMm: 0.36 };
    const defects = [
      { kind, xMm: 28.6, yMm: 14.18, lengthMm: 0.3, widthMm: 0.27 },
      { kind, xMm: 7.74, yMm: 0.2, lengthMm: 0.3, widthMm: 0.27 },
    ];
    const { findings } = await photograph({
      geometry,
      camera: { ...quickCamera(geometry), fill: 0.88 },
      defects,
      seed: 2,
    });
    expect(findings).toMatchObject([{ kind }, { kind }]);
    for (const { lengthMm } of findings as MarkFinding[]) expect(Math.abs(lengthMm - 0.3)).toBeLessThan(0.15);
  });

  it('leaves no dust smaller than a pixel for a person to wipe', async () => {
    const geometry = { columns: 100, rows: 70, pitchXMm: 0.36, pitchYMm: 0.36 };
    const defects = Array.from({ length: 40 }, (_, at) => ({
      ...DUST,
      xMm: 3 + 4.13 * (at % 8) + 0.05 * at,
      yMm: 3 + 4.47 * Math.floor(at / 8) + 0.03 * at,
      lengthMm: 0.2,
      widthMm: 0.14,
    }));
    const { findings } = await photograph({ geometry, camera: { ...quickCamera(geometry), fill: 0.88 }, defects });
    expect(findings.filter(({ kind }) => kind !== 'dust')).toEqual([]);
  });

  it('offers a spot for wiping where no sidelight photo rules dust out', async () => {
    const files = (await render({ defects: [DUST] })).filter(({ name }) => name !== 'sidelight.jpg');
    expect((await inspect(files)).findings).toMatchObject([{ kind: 'foreign-material', mightBeDust: true }]);
  });
});

describe('mura', () => {
  const geometry = { columns: 180, rows: 120, pitchXMm: 0.4, pitchYMm: 0.4 };
  const sensor = { width: 780, height: 560 };
  const mura = (
    xMm: number,
    yMm: number,
    sigmaXMm: number,
    sigmaYMm: number,
    peak: number,
    more = {},
  ): PlantedDefect => ({
    kind: 'mura',
    xMm,
    yMm,
    look: { xMm, yMm, sigmaXMm, sigmaYMm, peak, ...more },
  });

  it('scores Semu as SEMI D31 does', () => {
    expect(semuOf(-0.0269, 1)).toBeCloseTo(1, 6);
    expect(semuOf(0.03, 100)).toBeCloseTo(2.606, 3);
  });

  it('measures a spot through vignetting and PWM banding, and maps it', async () => {
    const analysis = await photograph({
      geometry,
      camera: { ...ROUGH, ...sensor, pwmDepth: 0.06 },
      defects: [mura(25, 20, 3, 3, -0.08)],
    });
    expect(analysisSchema.parse(analysis)).toEqual(analysis);
    expect(analysis.findings).toMatchObject([
      { kind: 'mura', form: 'spot', xMm: expect.closeTo(25, 0), yMm: expect.closeTo(20, 0) },
    ]);
    const { areaMm2, contrast } = analysis.findings[0] as MuraFinding;
    expect(Math.abs(areaMm2! / 39.2 - 1)).toBeLessThan(0.25);
    expect(Math.abs(contrast! / -0.0577 - 1)).toBeLessThan(0.2);

    const { data, info } = await sharp(Buffer.from(analysis.muraMap!.pngBase64, 'base64'))
      .greyscale()
      .raw()
      .toBuffer({ resolveWithObject: true });
    const grayAt = (xMm: number, yMm: number) =>
      data[Math.floor((yMm / 48) * info.height) * info.width + Math.floor((xMm / 72) * info.width)];
    expect(grayAt(25, 20)).toBeLessThan(40);
    expect(grayAt(55, 35)).toBeGreaterThan(110);
  });

  it('sees no bands on an even panel whose pixels grow from one side to the other', async () => {
    const camera = { ...CAMERA, width: 1900, height: 1400, fill: 0.8, keystone: 0.07 };
    const analysis = await photograph({ geometry, camera, seed: 3 });
    expect([analysis.findings, analysis.retake]).toEqual([[], []]);
    const { channels } = await sharp(Buffer.from(analysis.muraMap!.pngBase64, 'base64')).stats();
    // As a share of the light.
    expect((channels[0]!.stdev / 127.5) * analysis.muraMap!.range).toBeLessThan(0.005);
  });

  it.each([
    ['band', mura(36, 20, 1e6, 2, 0.08)],
    ['edge', mura(0, 24, 3, 6, -0.1)],
    ['corner', mura(72, 48, 4, 4, 0.12)],
    ['colour', mura(40, 24, 3, 3, 0.15, { channel: 'B' })],
    ['leakage', mura(36, 0, 6, 3, 3, { onBlack: true })],
  ])('finds one %s, with no echo of it', async (form, defect) => {
    const { findings } = await photograph({
      geometry,
      camera: { ...CAMERA, ...sensor, pwmDepth: 0.03 },
      defects: [defect],
    });
    expect(findings).toMatchObject([{ kind: 'mura', form }]);
  });
});
