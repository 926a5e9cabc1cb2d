import { findingSchema } from '@panelgate/contracts';
import { type ModuleSpec, moduleSpecSchema } from '@panelgate/spec-db';

type Choice = string | number | boolean;

/** The part of JSON Schema that the forms and tables are drawn from, so that a new field needs only its label. */
export interface Shape {
  type?: string;
  properties?: Record<string, Shape>;
  required?: string[];
  items?: Shape;
  oneOf?: Shape[];
  enum?: Choice[];
  /** The numbers to choose from, where the type is any number. */
  examples?: number[];
  const?: Choice;
  minItems?: number;
  maxItems?: number;
  maxLength?: number;
}

export type Values = Record<string, unknown>;

function shapeOf(schema: { toJSONSchema(options: { io: 'input' }): object }, name: string): Shape {
  const { $defs } = schema.toJSONSchema({ io: 'input' }) as { $defs: Record<string, Shape> };
  return $defs[name] as Shape;
}

export const SPEC_SHAPE = shapeOf(moduleSpecSchema, 'ModuleSpec');
export const FINDING_SHAPE = shapeOf(findingSchema, 'Finding');

export function shapeOfPart(part: keyof ModuleSpec): Shape {
  return SPEC_SHAPE.properties?.[part] as Shape;
}

/** The parts of a spec, by the tab that shows them. */
export const PARTS = {
  criteria: ['criteria'],
  inspection: ['sampling', 'conditions', 'checks'],
  doubts: ['doubts'],
  general: ['id', 'partNumber', 'maker', 'datasheet', 'general', 'geometry', 'environment'],
  electrical: ['rails', 'backlight', 'powerSequence', 'timing', 'touch', 'characteristics'],
  optical: ['optical'],
  reliability: ['reliability'],
} satisfies Record<string, (keyof ModuleSpec)[]>;
export type PartTab = keyof typeof PARTS;
export const PART_TABS = Object.keys(PARTS) as PartTab[];

export function isValues(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function choicesOf(shape: Shape | undefined): Choice[] | undefined {
  return shape?.enum ?? shape?.examples ?? (shape?.const === undefined ? undefined : [shape.const]);
}

export function isScalar(shape: Shape): boolean {
  return shape.type !== 'object' && shape.type !== 'array' && !shape.oneOf;
}

/** The field that tells a union's variants apart comes first in each. */
export function tagOf({ oneOf = [] }: Shape): string {
  return Object.keys(oneOf[0]?.properties ?? {})[0] ?? '';
}

export function variantOf(shape: Shape, values: Values): Shape {
  const tag = tagOf(shape);
  return shape.oneOf?.find(({ properties }) => choicesOf(properties?.[tag])?.includes(values[tag] as string)) ?? shape;
}

/** The least that a new item starts with: nothing is guessed for the user but the first variant. */
export function blankOf(shape: Shape): unknown {
  const [variant] = shape.oneOf ?? [];
  if (variant)
    return { ...(blankOf(variant) as Values), [tagOf(shape)]: choicesOf(variant.properties?.[tagOf(shape)])?.[0] };
  if (shape.type === 'boolean') return false;
  if (shape.type === 'array')
    return shape.minItems && shape.items && !isScalar(shape.items) ? [blankOf(shape.items)] : [];
  if (shape.type !== 'object') return undefined;
  return compact(
    Object.fromEntries((shape.required ?? []).map((key) => [key, blankOf(shape.properties?.[key] ?? {})])),
  );
}

export function compact(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

/** An optional field that has been emptied is left out. */
export function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return isValues(value) ? Object.values(value).every(isEmpty) : value === undefined || value === false;
}
