import { useLocale, useTranslations } from 'next-intl';
import { useEffectEvent, useLayoutEffect, useState } from 'react';
import { isProblem, type Problem } from '@/api/client';
import { useProblemText } from '@/i18n/sentences';
import type { Field } from '../set-field-value';
import { mark, unmark } from './marks';

type Issue = NonNullable<Problem['fields']>[number];

/** Refusals that are about one field. */
const FIELD_OF: [code: RegExp, path: string][] = [
  [/^wrong-password$/, 'password'],
  [/^reason-needed/, 'reason'],
  [/^username-taken$/, 'username'],
  [/^(supplier|rig|equipment)-name-taken$/, 'name'],
  [/^part-number-taken$/, 'number'],
  [/^serial-taken$/, 'serial'],
];

/** A field goes by its `name`, or by the `data-path` that `getInputProps` gives it. A flat form may fill a nested body. */
function fieldAt(form: Element, path: string): Field | undefined {
  const fields = [...form.querySelectorAll<Field>(':is(input, select, textarea):enabled:not([type=hidden])')];
  const named = (name: string | undefined): Field | undefined =>
    fields.find((field) => name && (field.dataset.path ?? field.name) === name);
  return named(path) ?? named(path.split('.').findLast((step) => !/^\d+$/.test(step)));
}

function useIssueText(): (issue: Issue, field: Field) => string {
  const t = useTranslations('common');
  const isEnglish = useLocale() === 'en';
  return ({ code, message, origin, minimum: min, maximum: max, inclusive = true }, { value, type }) => {
    if (value.trim() === '') return t('field.missing');
    if (origin === 'string' && min !== undefined) return t('field.tooShort', { min });
    if (origin === 'string' && max !== undefined) return t('tooLong', { length: value.trim().length, max });
    if (origin === 'number' && min !== undefined)
      return t(inclusive ? 'number.atLeast' : 'field.above', { min: String(min) });
    if (origin === 'number' && max !== undefined)
      return t(inclusive ? 'number.atMost' : 'field.below', { max: String(max) });
    // A rule that has no limits to name is known only in the server's English.
    if (isEnglish) return message;
    return code === 'invalid_format' && type === 'url' ? t('field.url') : `${t('field.malformed')} (${message})`;
  };
}

/** Marks the fields that a refusal is about, in the form around `place`. Returns whether that says all of it. */
export function useRefusedFields(error: unknown, place: Element | null): boolean {
  const problemText = useProblemText();
  const issueText = useIssueText();
  const [said, setSaid] = useState<unknown>();

  const complaintsIn = useEffectEvent((form: Element): ([Field, string] | undefined)[] => {
    if (!isProblem(error)) return [];
    if (error.fields)
      return error.fields.map((issue) => {
        const field = fieldAt(form, issue.path);
        return field && [field, issueText(issue, field)];
      });
    // The refusal does not say whose password it was.
    if (error.code === 'wrong-password' && form.querySelector('[data-path="countersign.password"]')) return [];
    const field = fieldAt(form, FIELD_OF.find(([code]) => code.test(error.code))?.[1] ?? '');
    return field ? [[field, problemText(error)]] : [];
  });
  useLayoutEffect(() => {
    const form = place?.closest('form');
    const complaints = form ? complaintsIn(form) : [];
    const placed = complaints.filter((complaint) => complaint !== undefined);
    for (const [field, text] of placed.toReversed()) mark(field, text);
    placed[0]?.[0].focus();
    // oxlint-disable-next-line
    setSaid(placed.length > 0 && placed.length === complaints.length ? error : undefined);
    return () => unmark(({ field, text }) => text !== undefined && placed.some(([other]) => other === field));
  }, [error, place]);
  return said === error;
}
