import { NativeSelect } from '@mantine/core';
import type { Under } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import { type ReactNode, useContext } from 'react';
import { type FieldProps, FormContext, useHasErrorWithin } from './form-context';

function nameOf(under: Under | undefined): string {
  return under ? `${under.doubt}: ${under.reading}` : '';
}

/** Ties a row to one reading of a doubt. It is left out while the spec has none. */
export function ReadingField({ path, label, value, onChange }: FieldProps): ReactNode {
  const t = useTranslations('modules.form');
  const doubts = useContext(FormContext).spec?.doubts ?? [];
  const invalid = useHasErrorWithin(path);
  const chosen = nameOf(value as Under | undefined);
  const choices = doubts.flatMap(({ id: doubt, readings = [] }) =>
    readings.map(({ id: reading }) => ({ doubt, reading })),
  );
  if (choices.length === 0 && !chosen) return null;
  const names = [...new Set([...choices.map(nameOf), chosen])].filter(Boolean);
  return (
    <NativeSelect
      label={label}
      error={invalid}
      data={[{ value: '', label: t('everyReading') }, ...names]}
      value={chosen}
      onChange={(event) => onChange(choices.find((choice) => nameOf(choice) === event.currentTarget.value))}
    />
  );
}
