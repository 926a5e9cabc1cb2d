import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { planPower } from '@panelgate/rig';
import { parseRigFile } from '@panelgate/rig-agent';
import { VirtualBench } from '@panelgate/simulator';
import { findModule } from '@panelgate/spec-db';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { scratchDir } from '../../../test/support/scratch.js';
import { answerOf } from '../src/rig/ask-terminal.js';
import { BIN, panelgate } from './run-cli.js';

const AFV = findModule('AFV800480A02-7.0N12NTN');
const dir = await scratchDir();
afterAll(() => dir.remove());

/** Starts a run whose warm-up holds the panel lit, on instruments that outlive the process. */
async function litByAnotherProcess(name: string) {
  const bench = await new VirtualBench(AFV).listen();
  const file = join(dir.path, name);
  await writeFile(file, JSON.stringify({ bench: { ...bench.wiredConfig([AFV]), warmUpMinutes: 10 } }));
  const child = spawn(process.execPath, [BIN, 'rig', 'run', '--module', AFV.id, '--rig', file, '--json']);
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await bench.close();
  });
  await vi.waitUntil(() => bench.nest.isLit, 60_000);
  return { nest: bench.nest, file, child };
}

test('a simulated run is judged on its readings and its photos', async () => {
  const { code, stdout } = await panelgate([
    'rig',
    'run',
    '--module',
    'hda570c-g',
    '--simulated',
    '--serial',
    '1-line',
    '--json',
  ]);
  const { outcome, events, photos, readings } = JSON.parse(stdout);
  expect([code, outcome, photos.verdict]).toEqual([1, 'fail', 'major']);
  expect(readings).not.toContainEqual(expect.objectContaining({ result: 'fail' }));
  const switched = events.filter(({ action }: { action: string }) => ['on', 'off'].includes(action));
  expect(switched.map(({ target }: { target: string }) => target)).toEqual([
    'VCC',
    'data',
    'backlight',
    'backlight',
    'data',
    'VCC',
  ]);
});

test('Ctrl-C, even twice, ends in an ordered power-down', async () => {
  const { nest, child } = await litByAnotherProcess('interrupted.json');
  child.kill('SIGINT');
  await vi.waitUntil(() => !nest.isLit, 60_000);
  child.kill('SIGINT');
  expect(JSON.parse(await text(child.stdout))).toMatchObject({ outcome: 'aborted', stranded: [], simulated: true });
  expect([nest.liveTargets, nest.monitor.breaches]).toEqual([[], []]);
});

test('a second program is kept off the supplies; after a crash it makes them safe', async () => {
  const { nest, child, file } = await litByAnotherProcess('killed.json');
  expect(await panelgate(['rig', 'check', '--rig', file])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Another agent'),
  });
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(nest.isLit).toBe(true);
  expect((await panelgate(['rig', 'safe', '--rig', file])).code).toBe(0);
  expect([nest.liveTargets, nest.monitor.breaches]).toEqual([[], []]);
});

test('the example rig file powers its modules, however it is saved, and a slip in it is named', async () => {
  const example = await readFile(new URL('../../../docs/examples/rig.yaml', import.meta.url), 'utf8');
  const parse = (content: string, encoding: BufferEncoding = 'utf8') =>
    parseRigFile(Buffer.from(content, encoding), 'rig.yaml');
  const { bench } = parse(example);
  expect(bench!.fixtures.map(({ module }) => planPower(findModule(module), bench!).outputs.length)).toEqual([2, 6]);
  expect(parse(`\ufeff${example.replaceAll('\n', '\r\n')}`, 'utf16le').bench).toEqual(bench);
  expect(() => parse(example.replace('reversed', 'reverse'))).toThrow(
    /rig.yaml: bench.fixtures.1.outputs.VGL: .*"reverse"/,
  );
  expect(() => parse(example.replace('VCOM:', 'AVDD:'))).toThrow(/must be unique at line \d+/);
});

test('a typed reading takes a point or a comma, and is asked again where that is in doubt', () => {
  const typed = (line: string) => answerOf({ kind: 'reading' }, line);
  expect(typed('451,2 0,312 0.329')).toEqual({ confirmed: true, luminance: 451.2, x: 0.312, y: 0.329 });
  expect(['1,100', '', 'bright', '451 0.3', '451 31 33'].map(typed)).toEqual(Array(5).fill(undefined));
});
