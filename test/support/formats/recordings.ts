import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FORMATS = fileURLToPath(new URL('../../formats/', import.meta.url));

/** The plants that `npm run record-format` has kept. */
export const RECORDINGS = readdirSync(FORMATS).sort();

export const backupOf = (recording: string) => join(FORMATS, recording, 'backup');

/** Each answer is named by its path, with lot numbers, serials and suppliers in place of ids: `/units/RETAKES/RETAKEN`. */
export function readRecording(recording: string) {
  const { username, password, answers } = JSON.parse(readFileSync(join(FORMATS, recording, 'answers.json'), 'utf8'));
  const names = new Map<string, string>();
  for (const [path, lot] of Object.entries(answers)) {
    if (!path.startsWith('/lots/')) continue;
    names.set(lot.id, lot.lotNumber);
    for (const unit of lot.units ?? []) names.set(unit.id, `${lot.lotNumber}/${unit.serial}`);
  }
  for (const [path, scheme] of Object.entries(answers))
    if (path.startsWith('/sampling-schemes/')) names.set(scheme.id, scheme.supplier);
  const nameOf = (path: string) => path.split('?')[0]!.replace(/[0-9a-f-]{36}/, (id) => names.get(id) ?? id);
  return {
    username,
    password,
    answers: Object.entries(answers).map(([path, body]) => ({ path, name: nameOf(path), body })),
  };
}
