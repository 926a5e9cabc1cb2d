// Fails the build where a listed code, audit action or signature meaning has no text, or a text has none of them.
// Types cannot do it: the build does not check them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AUDIT_ACTIONS, MESSAGE_CODES, SIGNATURE_MEANINGS } from '@panelgate/contracts';

const folder = fileURLToPath(new URL('.', import.meta.url));

/** @param {string} file */
function read(file) {
  return JSON.parse(readFileSync(join(folder, file), 'utf8'));
}

/**
 * @param {string} place
 * @param {[string, unknown][]} texts
 * @param {string} list
 * @param {readonly string[]} listed
 */
function compare(place, texts, list, listed) {
  const keys = texts.flatMap(([key, text]) => (typeof text === 'string' && text.trim() ? [key] : []));
  return [
    ...[...new Set(listed)].filter((key) => !keys.includes(key)).map((key) => `${place} has no text for "${key}".`),
    ...keys.filter((key) => !listed.includes(key)).map((key) => `${place} has "${key}", which ${list} does not list.`),
    ...keys.filter((key, index) => keys.indexOf(key) < index).map((key) => `${place} has "${key}" twice.`),
  ];
}

const files = readdirSync(join(folder, 'zh/sentences')).filter((name) => name.endsWith('.json'));
const index = readFileSync(join(folder, 'zh/sentences/index.ts'), 'utf8');
const sentences = files.flatMap((name) => Object.entries(read(`zh/sentences/${name}`)));
// A key of the catalogue cannot hold a dot.
const actions = Object.values(AUDIT_ACTIONS).flatMap((list) => list.map((action) => action.replace('.', '_')));

const problems = [
  ...files.filter((name) => !index.includes(`./${name}`)).map((name) => `zh/sentences/index.ts leaves out ${name}.`),
  ...compare('zh/sentences', sentences, 'MESSAGE_CODES', MESSAGE_CODES),
  ...['en', 'zh'].flatMap((language) => {
    const [audit, decisions] = [`${language}/audit.json`, `${language}/decisions.json`];
    return [
      ...compare(audit, Object.entries(read(audit).actions), 'AUDIT_ACTIONS', actions),
      ...compare(decisions, Object.entries(read(decisions).meanings), 'SIGNATURE_MEANINGS', SIGNATURE_MEANINGS),
    ];
  }),
];
for (const problem of problems) console.error(`messages/${problem}`);
if (problems.length > 0) process.exitCode = 1;
