import { Group, Input, NativeSelect, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { compact, isValues, type Values } from '../shapes';
import { type FieldProps, useFieldError, useHasErrorWithin } from './form-context';
import { NumberField } from './scalar-field';

const EDGES = { lower: { open: 'above', closed: 'from' }, upper: { open: 'below', closed: 'upTo' } };
const SYMBOLS: Record<string, string> = { diameterMm: 'D', widthMm: 'W', lengthMm: 'L', panelInches: '⌀' };

interface EdgeProps {
  side: keyof typeof EDGES;
  label: string;
  interval: Values;
  invalid: boolean;
  onChange: (interval: Values) => void;
}

function Edge({ side, label, interval, invalid, onChange }: EdgeProps): ReactNode {
  const t = useTranslations('modules.form');
  const { open, closed } = EDGES[side];
  // Datasheets mostly print `a < D ≤ b`.
  const [chosen, setChosen] = useState(side === 'lower' ? open : closed);
  const key = [open, closed].find((each) => interval[each] !== undefined) ?? chosen;
  const set = (edge: string, value: unknown): void => {
    setChosen(edge);
    onChange(compact({ ...interval, [open]: undefined, [closed]: undefined, [edge]: value }));
  };
  const number = (
    <NumberField
      aria-label={t(side, { label })}
      w={68}
      error={invalid}
      value={interval[key]}
      onChange={(value) => set(key, value)}
    />
  );
  const signs = [
    { value: open, label: '<' },
    { value: closed, label: '≤' },
  ];
  const sign = (
    <NativeSelect
      aria-label={t(`${side}Sign`, { label })}
      w={56}
      data={signs}
      value={key}
      onChange={(event) => set(event.currentTarget.value, interval[key])}
    />
  );
  return side === 'lower' ? (
    <>
      {number}
      {sign}
    </>
  ) : (
    <>
      {sign}
      {number}
    </>
  );
}

/** A range as a datasheet prints it, with each edge open or closed. */
export function IntervalField({ path, label, value, onChange }: FieldProps): ReactNode {
  const edge = { label, interval: isValues(value) ? value : {}, invalid: useHasErrorWithin(path), onChange };
  return (
    <Input.Wrapper label={label} labelElement="div" error={useFieldError(path)}>
      <Group gap={4} wrap="nowrap">
        <Edge side="lower" {...edge} />
        <Text size="sm" fw={600} aria-hidden>
          {SYMBOLS[path.split('.').at(-1) ?? '']}
        </Text>
        <Edge side="upper" {...edge} />
      </Group>
    </Input.Wrapper>
  );
}
