import { Input } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useSyncExternalStore } from 'react';
import { createPortal } from 'react-dom';
import type { Field } from '../set-field-value';
import { currentMarks, type Mark, mark, unmark, watchMarks } from './marks';

function useComplaint(field: Field): string {
  const t = useTranslations('common');
  const { validity } = field;
  const limit = (name: string): string => field.getAttribute(name) ?? '';
  if (validity.customError) return field.validationMessage;
  if (validity.badInput) return t(field.type.startsWith('date') ? 'field.date' : 'field.malformed');
  if (validity.valueMissing)
    return t(field.matches('select, [type=radio], [type=checkbox], [type=file]') ? 'field.choose' : 'field.missing');
  if (validity.tooShort) return t('field.tooShort', { min: Number(limit('minlength')) });
  if (validity.rangeUnderflow) return t('number.atLeast', { min: limit('min') });
  if (validity.rangeOverflow) return t('number.atMost', { max: limit('max') });
  return t(field.type === 'url' ? 'field.url' : 'field.malformed');
}

function FieldError({ id, field, text }: Mark): ReactNode {
  const complaint = useComplaint(field);
  const home = field.closest('.mantine-InputWrapper-root, .mantine-Checkbox-root') ?? field.parentElement;
  useEffect(() => {
    const described = field.getAttribute('aria-describedby');
    field.setAttribute('aria-invalid', 'true');
    field.setAttribute('aria-describedby', [described, id].filter(Boolean).join(' '));
    return () => {
      field.removeAttribute('aria-invalid');
      if (described) field.setAttribute('aria-describedby', described);
      else field.removeAttribute('aria-describedby');
    };
  }, [field, id]);
  const error = (
    <Input.Error id={id} role="alert" mt={4} data-field-error>
      {text ?? complaint}
    </Input.Error>
  );
  return home && createPortal(error, home);
}

function listen(): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const onInvalid = (event: Event): void => {
    const field = event.target as Field;
    // The browser's own bubble would speak the browser's language.
    event.preventDefault();
    if (field === (field.form?.querySelector(':is(input, select, textarea):invalid') ?? field)) field.focus();
    const isSaid = field
      .closest('.mantine-InputWrapper-root')
      ?.querySelector('.mantine-InputWrapper-error:not([data-field-error])');
    if (!isSaid) mark(field);
  };
  // After React has had the event: a redraw before that would put a field's old value back.
  const onEdit = ({ target, type }: Event): void => {
    const before = currentMarks();
    window.setTimeout(() =>
      unmark((old) => {
        if (!before.includes(old)) return false;
        return (type === 'input' && old.field === target) || (old.text === undefined && old.field.validity.valid);
      }),
    );
  };
  window.addEventListener('invalid', onInvalid, options);
  for (const type of ['input', 'keyup', 'click']) window.addEventListener(type, onEdit, options);
  return () => listening.abort();
}

/** Says beside each field of any form what is wrong with it, in the page's language. */
export function FieldErrors(): ReactNode {
  useEffect(listen, []);
  return useSyncExternalStore(watchMarks, currentMarks, currentMarks).map((one) => (
    <FieldError key={one.id} {...one} />
  ));
}
