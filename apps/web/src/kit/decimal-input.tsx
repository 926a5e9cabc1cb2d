import { TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';

const DECIMAL = String.raw`\s*[+\-]?(\d+([.,]\d*)?|[.,]\d+)\s*`;

/** A measurement typed with a point or a comma; undefined where the text is no number. */
export function parseDecimal(text: string): number | undefined {
  return new RegExp(`^${DECIMAL}$`).test(text) ? Number(text.replace(',', '.')) : undefined;
}

/** Holds text, so that nothing typed is changed. Read it with `parseDecimal`; the form refuses what is no number. */
export function DecimalInput(props: TextInputProps): ReactNode {
  return <TextInput inputMode="decimal" pattern={DECIMAL} autoComplete="off" {...props} />;
}
