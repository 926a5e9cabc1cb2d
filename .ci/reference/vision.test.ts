// The engine against an independent renderer and scorer.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { BIN } from '../../apps/cli/test/run-cli.js';

async function python(script: string, ...args: string[]) {
  const path = join(process.env.REFERENCE_DIR!, 'reference-photos', script);
  const env = { ...process.env, PYTHONDONTWRITEBYTECODE: '1' };
  return (await promisify(execFile)('/usr/bin/python3', [path, ...args], { env })).stdout;
}

// Too large an install for every CI run.
const hasOpenCv = spawnSync('/usr/bin/python3', ['-c', 'import cv2']).status === 0;
if (!hasOpenCv) console.warn("NOT TESTED: the independent renderer needs Debian's python3-opencv.");

it.runIf(hasOpenCv)(
  'finds and names all that another renderer plants in two rough units',
  { timeout: 400_000 },
  async () => {
    const folder = await mkdtemp(join(tmpdir(), 'panelgate-reference-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    await python('render.py', folder, '--set', 'rough', '--units', '2', '--seed', '2');
    const score = JSON.parse(
      await python('score.py', folder, `"${process.execPath}" "${BIN}" analyze --module {module} {dir} --json`),
    );
    expect(score).toMatchObject({ units: 2, recall: 1, falsePerUnit: 0, exactAddress: 1, needlessRetakes: 0 });
    expect(score.sizeErrorMm).toBeLessThanOrEqual(0.06);
  },
);
