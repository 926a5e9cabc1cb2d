import { spawnSync } from 'node:child_process';
import { cp, readFile, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AUDIT_ACTIONS, MESSAGE_CODES } from '@panelgate/contracts';
import ts from 'typescript';
import { describe, expect, it, onTestFinished } from 'vitest';
import { zhSentences } from '../../apps/web/messages/zh/sentences/index.js';
import { ROOT } from '../../scripts/setup.js';
import { placeholdersOf, sendersIn } from '../support/message-senders.js';
import { scratchDir } from '../support/scratch.js';
import { sourceProgram } from '../support/source-program.js';

describe("the dashboard's build", () => {
  type Edit = [file: string, from: RegExp, to: string];

  async function buildAfter(edits: Edit[]) {
    const { path, remove } = await scratchDir();
    onTestFinished(remove);
    for (const name of ['package.json', 'messages'])
      await cp(join(ROOT, 'apps/web', name), join(path, name), { recursive: true });
    await symlink(join(ROOT, 'node_modules'), join(path, 'node_modules'), 'junction');
    for (const [file, from, to] of edits) {
      const place = join(path, 'messages', file);
      await writeFile(place, (await readFile(place, 'utf8')).replace(from, to));
    }
    return spawnSync('npm run build', { cwd: path, shell: true, encoding: 'utf8' });
  }

  it('fails on each missing, empty, repeated or stray text, and names it', async () => {
    const { status, stderr } = await buildAfter([
      ['zh/sentences/core.json', /"lot-frozen"/, '"lot-frozzen"'],
      ['zh/sentences/lab.json', /"no-room": ".*"/, '"no-room": "", "not-found": "无"'],
      ['en/audit.json', /"lot_decided": .*/, ''],
      ['zh/audit.json', /"unit_added": .*/, ''],
      ['zh/decisions.json', /"dispose-scrap": .*/, ''],
    ]);
    expect(status).toBe(1);
    // Next.js, had it been started, would have complained of the copy too.
    expect(stderr.split('\n').filter((line) => line && !line.startsWith('npm '))).toEqual([
      'messages/zh/sentences has no text for "lot-frozen".',
      'messages/zh/sentences has no text for "no-room".',
      'messages/zh/sentences has "lot-frozzen", which MESSAGE_CODES does not list.',
      'messages/zh/sentences has "not-found" twice.',
      'messages/en/audit.json has no text for "lot_decided".',
      'messages/zh/audit.json has no text for "unit_added".',
      'messages/zh/decisions.json has no text for "dispose-scrap".',
    ]);
  });
});

describe('the source', () => {
  const PROBE = 'apps/api/src/probe.ts';
  const probe = `import { Refusal, type Sentence } from '@panelgate/contracts';
    import type { Change } from './platform/index.js';
    declare const change: Change, stage: 'waiting' | 'lost';
    new Refusal('conflict', 'lot-frozen', 'Fine, but for its missing lotNumber.');
    change.audit({ action: 'lot.decided', subject: 'lot', subjectId: '1' });
    new Refusal('conflict', 'their-own-code', 'Unlisted.');
    new Refusal('conflict', \`lab-test-\${stage}\`, 'Half listed.', { title: '' });
    export const sentence: Sentence = { code: 'their-own-code', message: '', params: {} };
    change.audit({ action: 'lot.painted', subject: 'lot', subjectId: '1' });
    change.audit({ action: 'lot.decided', subject: 'unit', subjectId: '1' });`;
  const program = sourceProgram({ [PROBE]: probe });
  const senders = sendersIn(program, MESSAGE_CODES);
  const own = senders.filter(({ place }) => !place.startsWith(PROBE));

  function linesWithErrors(checked: ts.Program, name: string) {
    const file = checked.getSourceFile(join(ROOT, name))!;
    return checked.getSemanticDiagnostics(file).map(({ start }) => file.getLineAndCharacterOfPosition(start!).line + 1);
  }

  function unfilled(some: typeof senders) {
    return some.flatMap(({ code, place, params }) =>
      placeholdersOf(zhSentences[code]!)
        .filter((name) => !params.includes(name))
        .map((name) => `${place} sends ${code} without ${name}`),
    );
  }

  it('cannot use a code or an action that is not listed, nor an action of another subject', () => {
    expect(linesWithErrors(program, PROBE)).toEqual([6, 7, 8, 9, 10]);
  });

  it('lets an outside program have codes of its own', () => {
    const outside = `import { Refusal, type Sentence } from '@panelgate/contracts';
      const { code } = new Refusal('conflict', 'their-own-code', 'Theirs.');
      export const sentence: Sentence = { code: code === 'another' ? code : String(code), message: '', params: {} };`;
    expect(linesWithErrors(sourceProgram({ 'outside.ts': outside }, 'alone'), 'outside.ts')).toEqual([]);
  });

  it('sends every listed code', () => {
    const sent = new Set(own.map(({ code }) => code));
    // These are made of whichever status Fastify gives.
    expect(MESSAGE_CODES.filter((code) => !sent.has(code) && !/^http-\d+$/.test(code))).toEqual([]);
  });

  it('fills every placeholder of the Chinese texts', () => {
    expect(unfilled(own)).toEqual([]);
    expect(unfilled(senders)).toEqual([`${PROBE}:4 sends lot-frozen without lotNumber`]);
  });
});

it('still lists every action that release 0.1.0 stored', async () => {
  const stored = (await readFile(join(ROOT, 'test/support/audit-actions-0.1.0.txt'), 'utf8')).split(/\s+/);
  const listed: string[] = Object.values(AUDIT_ACTIONS).flat();
  expect(stored.filter((action) => action && !listed.includes(action))).toEqual([]);
});
