import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { DecimalInput } from '@/kit/decimal-input';
import { parseDecimal } from '@/kit/read-number';

interface NumberFieldsProps<Name extends string> {
  names: readonly Name[];
  labelOf: (name: NoInfer<Name>) => string;
  form: { getInputProps(name: NoInfer<Name>): object };
  /** A dialog opens with the cursor in the first. */
  first?: boolean;
  optional?: readonly NoInfer<Name>[];
}

/** Numbers in a grid, each held as the text that was typed. */
export function NumberFields<Name extends string>({
  names,
  labelOf,
  form,
  first,
  optional = [],
}: NumberFieldsProps<Name>): ReactNode {
  return (
    <SimpleGrid cols={{ base: 2, sm: names.length <= 4 ? names.length : 3 }} spacing="sm" style={{ alignItems: 'end' }}>
      {names.map((name) => (
        <DecimalInput
          key={name}
          data-autofocus={(first && name === names[0]) || undefined}
          label={labelOf(name)}
          required={!optional.includes(name)}
          {...form.getInputProps(name)}
        />
      ))}
    </SimpleGrid>
  );
}

/** For a field that the form has made sure of. */
export function numberIn(text: string): number {
  return parseDecimal(text) ?? Number.NaN;
}
