import { List, Stack, Text, Title } from '@mantine/core';
import { OPTICAL_UNITS, type OpticalQuantity, type Spread } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { type Column, DataTable } from '@/kit/data-table';
import { Facts } from '@/kit/facts';
import { choicesOf, isScalar, isValues, type Shape, type Values, variantOf } from '../shapes';
import { useWords } from '../use-words';

/** Shown in one cell: a plain value, a list of choices, or min, typ and max. */
function fitsCell(shape: Shape): boolean {
  return (
    isScalar(shape) ||
    Boolean(shape.items?.enum) ||
    Boolean(shape.properties?.max && Object.keys(shape.properties).length <= 4)
  );
}

function rangeText({ min, max }: Spread): string | undefined {
  if (min === undefined) return max === undefined ? undefined : `≤ ${max}`;
  if (max === undefined) return `≥ ${min}`;
  return min === max ? String(min) : `${min} … ${max}`;
}

/** `3.3 (3 … 3.6)`: the typical value, then its limits. */
function spreadText({ typ, unit, ...limits }: Spread & { unit?: string }): string {
  const range = rangeText(limits);
  const figures =
    typ === undefined || range === undefined || range === String(typ) ? (range ?? typ ?? '—') : `${typ} (${range})`;
  return unit ? `${figures} ${unit}` : String(figures);
}

function useCellText(): (shape: Shape, value: unknown, key?: string) => string | undefined {
  const t = useTranslations();
  const words = useWords();
  const text = (shape: Shape, value: unknown, key?: string): string | undefined => {
    if (value === undefined) return undefined;
    if (typeof value === 'boolean') return t(value ? 'common.yes' : 'common.no');
    if (Array.isArray(value)) return value.map((item) => text(shape.items ?? {}, item)).join(', ');
    if (key === 'i2cAddress' || key === 'firstRegister') return `0x${Number(value).toString(16).toUpperCase()}`;
    if (key === 'quantity')
      return [words.choice(value), OPTICAL_UNITS[value as OpticalQuantity].replace(':1', '')]
        .filter(Boolean)
        .join(', ');
    if (!isValues(value)) return choicesOf(shape) ? words.choice(value) : (value as string | number).toString();
    return 'xMm' in value ? `(${Number(value.xMm)}, ${Number(value.yMm)})` : spreadText(value);
  };
  return text;
}

/** The fields that every variant of a union has; the others go together in one column. */
function sharedKeys({ oneOf, properties = {} }: Shape): string[] {
  const [first, ...others] = oneOf?.map((variant) => variant.properties ?? {}) ?? [properties];
  return Object.keys(first ?? {}).filter((key) => others.every((other) => key in other));
}

function Rows({ shape, rows }: { shape: Shape; rows: Values[] }): ReactNode {
  const t = useTranslations();
  const words = useWords();
  const text = useCellText();
  const cell = (row: Values, key: string): string | undefined =>
    text(variantOf(shape, row).properties?.[key] ?? {}, row[key], key);
  const shared = sharedKeys(shape);
  const hidden = shared.includes('title') ? ['id', 'kind', 'section'] : ['section'];
  const column = (key: string): Column<Values>[] =>
    rows.some((row) => row[key] !== undefined) ? [{ title: words.field(key), cell: (row) => cell(row, key) }] : [];
  const columns = [...shared.filter((key) => !hidden.includes(key)), 'section'].flatMap(column);
  if (shape.oneOf) {
    const own = (row: Values): string[] =>
      Object.keys(variantOf(shape, row).properties ?? {}).filter(
        (key) => !shared.includes(key) && row[key] !== undefined,
      );
    columns.splice(1, 0, {
      title: t('modules.testConditions'),
      cell: (row) => own(row).map((key) => <div key={key}>{`${words.field(key)}: ${cell(row, key)}`}</div>),
    });
  }
  return <DataTable rows={rows} columns={columns} rowKey={(row) => rows.indexOf(row)} empty={t('common.none')} />;
}

/** Any part of a spec as facts and tables. */
export function Figures({ shape, value, omit = [] }: { shape: Shape; value: unknown; omit?: string[] }): ReactNode {
  const words = useWords();
  const text = useCellText();
  if (shape.items && !isScalar(shape.items)) return <Rows shape={shape.items} rows={value as Values[]} />;
  if (shape.items)
    return (
      <List size="sm">
        {(value as string[]).map((line) => (
          <List.Item key={line}>{line}</List.Item>
        ))}
      </List>
    );
  const values = value as Values;
  const present = Object.entries(shape.properties ?? {}).filter(
    ([key]) => values[key] !== undefined && key !== 'note' && !omit.includes(key),
  );
  const facts = present
    .filter(([, field]) => fitsCell(field))
    .sort(([a], [b]) => Number(a === 'section') - Number(b === 'section'));
  return (
    <Stack gap="sm">
      <Facts facts={facts.map(([key, field]) => [words.field(key), text(field, values[key], key)])} />
      {typeof values.note === 'string' && <Text size="sm">{values.note}</Text>}
      {present
        .filter(([, field]) => !fitsCell(field))
        .map(([key, field]) => (
          <Stack key={key} gap={4}>
            <Title order={3} fz="sm">
              {words.field(key)}
            </Title>
            <Figures shape={field} value={values[key]} />
          </Stack>
        ))}
    </Stack>
  );
}
