import { TextInput, type TextInputProps } from '@mantine/core';
import { useTimeZone } from 'next-intl';
import type { ReactNode } from 'react';
import { useFormats } from '@/i18n/use-formats';

export interface PlantTime {
  /** An instant as a `TimeInput` holds it. */
  toField: (instant: string | number) => string;
  /** The instant at which the plant's clocks show this; undefined for an empty field. */
  toInstant: (field: string) => string | undefined;
}

export function usePlantTime(): PlantTime {
  const formats = useFormats();
  const toField = (instant: string | number): string => formats.time(new Date(instant)).replace(' ', 'T');
  const toInstant = (field: string): string | undefined => {
    const wall = Date.parse(`${field}Z`);
    if (Number.isNaN(wall)) return undefined;
    const closer = (guess: number): number => guess + wall - Date.parse(`${toField(guess)}Z`);
    // Twice, since the first guess may lie on the other side of a change of the clocks.
    return new Date(closer(closer(wall))).toISOString();
  };
  return { toField, toInstant };
}

/** A date and time in the plant's zone, whatever the browser's. */
export function TimeInput({ label, ...props }: TextInputProps & { label: string }): ReactNode {
  return <TextInput type="datetime-local" max="2199-12-31T23:59" label={`${label} (${useTimeZone()})`} {...props} />;
}
