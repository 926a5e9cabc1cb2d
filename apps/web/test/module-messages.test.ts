import { JUDGEMENT_MESSAGES, SPEC_PROBLEM_MESSAGES } from '@panelgate/spec-db';
import { expect, it } from 'vitest';
import { en } from '../messages/en/index.js';
import { zhSentences } from '../messages/zh/sentences/index.js';
import { type Shape, SPEC_SHAPE } from '../src/modules/shapes.js';

function fieldsOf({ properties = {}, items, oneOf = [] }: Shape): string[] {
  return [
    ...Object.keys(properties),
    ...[...Object.values(properties), ...oneOf, ...(items ? [items] : [])].flatMap(fieldsOf),
  ];
}

it('has a label for every field of a module', () => {
  expect(fieldsOf(SPEC_SHAPE)).toContain('pitchXMm');
  expect(fieldsOf(SPEC_SHAPE).filter((field) => !(field in en.modules.fields))).toEqual([]);
});

it("has every sentence of the judge and of a module's checks in Chinese", () => {
  expect(Object.keys({ ...JUDGEMENT_MESSAGES, ...SPEC_PROBLEM_MESSAGES }).filter((code) => !zhSentences[code])).toEqual(
    [],
  );
});
