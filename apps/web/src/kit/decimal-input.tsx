import { TextInput, type TextInputProps } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { type NumberKind, parseDecimal, readNumber, withoutUnit } from './read-number';
import { setFieldValue } from './set-field-value';

interface NumberRules extends NumberKind {
  min?: number | undefined;
  max?: number | undefined;
}

type DecimalInputProps = Omit<TextInputProps, 'min' | 'max'> & NumberRules;

const UNFINISHED = /^[+-]?[.,]?$/;

/** Labels end with their unit in brackets, in either language. */
function unitIn(label: ReactNode): string | undefined {
  return typeof label === 'string' ? /[(（]([^()（）]+)[)）]$/.exec(label)?.[1] : undefined;
}

/** What to ask about the text; empty where it can be stored as it is. */
function useQuestion(text: string, rules: NumberRules): string {
  const t = useTranslations('common.number');
  const { whole, unit, min = -Infinity, max = Infinity } = rules;
  const reading = readNumber(text, rules);
  switch (reading.is) {
    case 'empty':
      return '';
    case 'not-a-number':
      return t(whole ? 'notWhole' : 'notANumber');
    case 'ambiguous':
      return t('ambiguous', { thousands: String(reading.thousands), decimal: String(reading.decimal) });
    case 'with-unit':
      return unit ? t('inUnit', { unit }) : t('noUnit');
    default:
      if (whole && !Number.isInteger(reading.value)) return t('notWhole');
      if (reading.value < min) return t('atLeast', { min: String(min) });
      return reading.value > max ? t('atMost', { max: String(max) }) : '';
  }
}

/** Holds text, so that nothing typed is changed. Read it with `parseDecimal`; its form waits while it has a question. */
export function DecimalInput({ whole, min, max, unit: named, error, ...props }: DecimalInputProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const text = String(props.value ?? '');
  const unit = named ?? unitIn(props.label);
  const question = useQuestion(text, { whole, unit, min, max });
  useEffect(() => input.current?.setCustomValidity(question), [question]);
  const dropUnit = (): void => {
    if (input.current) setFieldValue(input.current, withoutUnit(input.current.value, unit));
  };
  return (
    <TextInput
      ref={input}
      inputMode={whole ? 'numeric' : 'decimal'}
      autoComplete="off"
      {...props}
      error={(!UNFINISHED.test(text) && question) || error}
      onPaste={() => window.setTimeout(dropUnit)}
      onKeyDown={(event) => {
        if (event.key === 'Enter') dropUnit();
        props.onKeyDown?.(event);
      }}
      onBlur={(event) => {
        dropUnit();
        props.onBlur?.(event);
      }}
    />
  );
}

type NumberInputProps = Omit<DecimalInputProps, 'value' | 'defaultValue' | 'onChange'> & {
  value?: number | string | undefined;
  defaultValue?: number | string | undefined;
  /** Gets the number, '' for none, or else the text as it was typed. */
  onChange: (value: number | string) => void;
};

/** A `DecimalInput` for a value that is held as a number. Mantine's own clamps, and drops keys, without a word. */
export function NumberInput({ value, defaultValue = '', onChange, ...props }: NumberInputProps): ReactNode {
  const [typed, setTyped] = useState(String(value ?? defaultValue));
  const kind = { whole: props.whole, unit: props.unit ?? unitIn(props.label) };
  const read = (text: string): number | string => (text.trim() === '' ? '' : (parseDecimal(text, kind) ?? text));
  return (
    <DecimalInput
      {...props}
      value={value === undefined || read(typed) === value ? typed : String(value)}
      onChange={({ currentTarget: { value: text } }) => {
        setTyped(text);
        onChange(read(text));
      }}
    />
  );
}
