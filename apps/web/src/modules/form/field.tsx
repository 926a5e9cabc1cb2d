import { Checkbox, Fieldset, Group, Input } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  blankOf,
  choicesOf,
  compact,
  isEmpty,
  isScalar,
  isValues,
  type Shape,
  tagOf,
  type Values,
  variantOf,
} from '../shapes';
import { useWords } from '../use-words';
import { type FieldProps, useFieldError } from './form-context';
import { IntervalField } from './interval-field';
import { ListField } from './list-field';
import { ReadingField } from './reading-field';
import { ScalarField } from './scalar-field';

/** Keeps what the two variants share. */
function asVariant(union: Shape, values: Values): Values {
  const variant = variantOf(union, values);
  const kept = Object.entries(values).filter(([key]) => key in (variant.properties ?? {}));
  return { ...(blankOf(variant) as Values), ...Object.fromEntries(kept) };
}

/** An object's fields side by side. `only` picks some of them. */
export function Fields({
  shape,
  path,
  value,
  onChange,
  only,
}: Omit<FieldProps, 'label' | 'required'> & { only?: string[] }): ReactNode {
  const words = useWords();
  const values = isValues(value) ? value : {};
  const { properties = {}, required = [] } = variantOf(shape, values);
  const tag = tagOf(shape);
  const tags = shape.oneOf?.flatMap((variant) => choicesOf(variant.properties?.[tag]) ?? []);
  const set = (key: string, next: unknown): void => {
    const dropped = !required.includes(key) && !properties[key]?.enum && isEmpty(next);
    if (key !== tag) onChange(compact({ ...values, [key]: dropped ? undefined : next }));
    else if (next !== undefined) onChange(asVariant(shape, { ...values, [tag]: next }));
  };
  return (
    <Group gap="sm" align="flex-start">
      {(only ?? Object.keys(properties)).map((key) => (
        <Field
          key={key}
          shape={key === tag ? { enum: tags } : (properties[key] ?? {})}
          path={path ? `${path}.${key}` : key}
          label={words.field(key)}
          value={values[key]}
          required={required.includes(key)}
          onChange={(next) => set(key, next)}
        />
      ))}
    </Group>
  );
}

function ChoicesField({ shape, path, label, value, onChange }: FieldProps): ReactNode {
  const words = useWords();
  return (
    <Checkbox.Group
      label={label}
      w="100%"
      error={useFieldError(path)}
      value={Array.isArray(value) ? value : []}
      onChange={onChange}
    >
      <Group gap="sm" my={4}>
        {choicesOf(shape.items)?.map((choice) => (
          <Checkbox key={String(choice)} size="xs" value={String(choice)} label={words.choice(choice)} />
        ))}
      </Group>
    </Checkbox.Group>
  );
}

function GroupField(props: FieldProps): ReactNode {
  const { shape, path, label, value, required, onChange } = props;
  const error = useFieldError(path);
  const flat = Object.values(shape.properties ?? {}).every(isScalar);
  return (
    <Fieldset legend={label} variant="filled" px="sm" pt={2} pb="xs" miw={0} w={flat ? undefined : '100%'}>
      <Fields shape={shape} path={path} value={value ?? (required ? {} : blankOf(shape))} onChange={onChange} />
      {error && <Input.Error mt={4}>{error}</Input.Error>}
    </Fieldset>
  );
}

function renderItem(item: FieldProps): ReactNode {
  return isScalar(item.shape) ? <ScalarField {...item} /> : <Fields {...item} />;
}

export function Field(props: FieldProps): ReactNode {
  const { shape } = props;
  if (shape.items?.enum) return <ChoicesField {...props} />;
  if (shape.items) return <ListField {...props} renderItem={renderItem} />;
  if (shape.properties?.reading) return <ReadingField {...props} />;
  if (shape.properties?.upTo) return <IntervalField {...props} />;
  return isScalar(shape) ? <ScalarField {...props} /> : <GroupField {...props} />;
}
