import { Checkbox, NativeSelect, Textarea, TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { NumberInput } from '@/kit/decimal-input';
import { choicesOf } from '../shapes';
import { useWords } from '../use-words';
import { type FieldProps, useFieldError, useReferences } from './form-context';

const PROSE_LENGTH = 500;

export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}

/** Three widths, so that labels stay on one line and fields still line up. */
function widthFor({ length }: string): number {
  if (length > 22) return 280;
  return length > 11 ? 210 : 104;
}

type NumberFieldProps = Omit<TextInputProps, 'value' | 'defaultValue' | 'onChange' | 'min' | 'max'> &
  Pick<FieldProps, 'value' | 'onChange'>;

/** Text that is no number is kept as it is, so that validation points at it. */
export function NumberField({ value, onChange, ...input }: NumberFieldProps): ReactNode {
  return (
    <NumberInput
      {...input}
      value={typeof value === 'number' ? value : textOf(value)}
      onChange={(typed) => onChange(typed === '' ? undefined : typed)}
    />
  );
}

export function ScalarField({ shape, path, label, value, required, onChange }: FieldProps): ReactNode {
  const words = useWords();
  const error = useFieldError(path);
  const references = useReferences(path);
  const choices = choicesOf(shape) ?? references;
  const common = { label, error, id: `field-${path}`, withAsterisk: required };
  if (shape.type === 'boolean') {
    return (
      <Checkbox
        label={label}
        id={common.id}
        checked={value === true}
        onChange={(event) => onChange(event.currentTarget.checked)}
        pt={33}
      />
    );
  }
  if (choices) {
    if (choices.length === 0 && value === undefined && !required) return null;
    const known = value === undefined || choices.includes(value as string) ? choices : [...choices, textOf(value)];
    const data = [
      '',
      ...known.map((choice) => ({ value: String(choice), label: references ? String(choice) : words.choice(choice) })),
    ];
    const choose = (text: string): void => onChange(known.find((choice) => String(choice) === text));
    return (
      <NativeSelect
        {...common}
        miw={150}
        data={data}
        value={textOf(value)}
        onChange={(event) => choose(event.currentTarget.value)}
      />
    );
  }
  if (shape.type !== 'string') return <NumberField {...common} w={widthFor(label)} value={value} onChange={onChange} />;
  const text = {
    ...common,
    value: textOf(value),
    onChange: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value || undefined),
  };
  if ((shape.maxLength ?? 0) > PROSE_LENGTH) return <Textarea {...text} w="100%" autosize />;
  return <TextInput {...text} w={path.endsWith('title') ? 340 : 210} maw="100%" />;
}
