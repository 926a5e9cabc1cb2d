import { expect, it } from 'vitest';
import { en } from '../messages/en/index.js';
import { zh } from '../messages/zh/index.js';

function flatten(messages: object, prefix = ''): [string, string][] {
  return Object.entries(messages).flatMap(([key, value]): [string, string][] =>
    typeof value === 'string' ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );
}

it('has every message in both languages', () => {
  const keys = (messages: object) =>
    flatten(messages)
      .map(([key]) => key)
      .sort();
  expect(keys(zh)).toEqual(keys(en));
});

it('uses no value in Chinese that the English message does not get', () => {
  const english = new Map(flatten(en));
  const unknown = flatten(zh).flatMap(([key, text]) =>
    [...text.matchAll(/\{([a-z]\w*)[,}]/g)]
      .filter(([, name]) => !english.get(key)?.includes(`{${name}`))
      .map(([, name]) => `${key}: ${name}`),
  );
  expect(unknown).toEqual([]);
});
