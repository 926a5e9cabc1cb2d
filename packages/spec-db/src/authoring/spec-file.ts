import { decodeUnicode, describeIssues, messageOf, parseInput, invalidInput, Refusal } from '@panelgate/contracts';
import { Document, isScalar, parseDocument, visit } from 'yaml';
import { type ModuleSpec, moduleSpecSchema } from '../schema/module-spec.js';
import { errorsIn } from './errors.js';

export const MAX_SPEC_BYTES = 2 ** 19;
export const SPEC_FILE_FORMATS = ['yaml', 'json'] as const;
export type SpecFileFormat = (typeof SPEC_FILE_FORMATS)[number];

/** Validates a spec from outside: its shape, and that its parts agree. */
export function parseSpec(value: unknown, source: string): ModuleSpec {
  const spec = parseInput(moduleSpecSchema, value, source);
  const errors = errorsIn(spec).map(({ field, message }) => ({ path: [field], message }));
  if (errors.length > 0) throw invalidInput(`${source}: ${describeIssues(errors)}`);
  return spec;
}

/** An empty cell means the same as none. A section or part number that YAML took for a number is text as typed. */
const TEXT_FIELDS = new Set(['section', 'id', 'partNumber', 'datasheet', 'pixelClass', 'settled', 'reading', 'doubt']);

function parseYaml(text: string, source: string): unknown {
  try {
    const document = parseDocument(text);
    if (document.errors[0]) throw document.errors[0];
    visit(document, {
      Pair: (_, { key, value }) => {
        if (!isScalar(key) || !isScalar(value)) return undefined;
        if (value.value === null) return visit.REMOVE;
        if (typeof value.value === 'number' && TEXT_FIELDS.has(String(key.value))) value.value = value.source;
        return undefined;
      },
    });
    return document.toJS();
  } catch (error) {
    const cause = messageOf(error).split('\n')[0]?.replace(/:$/, '') ?? '';
    throw new Refusal('invalid', 'not-yaml', `${source} is not valid YAML or JSON: ${cause}`, { source, cause });
  }
}

/** JSON is YAML too, so a file's extension does not matter. */
export function readSpecFile(content: Uint8Array | string, source: string): ModuleSpec {
  if (content.length > MAX_SPEC_BYTES) {
    throw new Refusal('too-large', 'spec-too-large', `${source} is over the limit of ${MAX_SPEC_BYTES / 1024} KB.`, {
      source,
      limit: MAX_SPEC_BYTES / 1024,
    });
  }
  const text = typeof content === 'string' ? content : decodeUnicode(content, source);
  return parseSpec(parseYaml(text.replace(/\r\n?/g, '\n'), source), source);
}

const SHORT_ROW = 4;

export function writeSpecFile(spec: ModuleSpec, format: SpecFileFormat): string {
  // Parsing puts the fields in the schema's order, which a database does not keep.
  const ordered = moduleSpecSchema.parse(spec);
  if (format === 'json') return `${JSON.stringify(ordered, null, 2)}\n`;
  const document = new Document(ordered, { aliasDuplicateObjects: false });
  visit(document, {
    Collection: (_, node) => {
      const cells = Object.values(node.toJSON() as object);
      node.flow =
        cells.length <= SHORT_ROW && cells.every((cell) => typeof cell !== 'object' && !String(cell).includes(' '));
    },
  });
  return document.toString({ lineWidth: 120 });
}
