import type { ModuleSpec } from '@panelgate/spec-db';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Section } from '@/kit/page';
import { compact, isEmpty, isScalar, PARTS, type PartTab, shapeOfPart, SPEC_SHAPE } from '../shapes';
import { useWords } from '../use-words';
import { Field, Fields } from './field';
import { FormContext } from './form-context';
import type { FieldProblem } from './use-shape-errors';

interface PartFormProps {
  tab: PartTab;
  spec: ModuleSpec;
  errors: FieldProblem[];
  onChange: (spec: unknown) => void;
}

export function PartForm({ tab, spec, errors, onChange }: PartFormProps): ReactNode {
  const t = useTranslations('modules');
  const words = useWords();
  const names = PARTS[tab].filter((part) => isScalar(shapeOfPart(part)));
  const set = (part: string, next: unknown): void => {
    const kept = SPEC_SHAPE.required?.includes(part) || !isEmpty(next);
    onChange(compact({ ...spec, [part]: kept ? next : undefined }));
  };
  return (
    <FormContext value={{ spec, errors: new Map(errors.map(({ field, text }) => [field, text])) }}>
      {names.length > 0 && (
        <Section title={t('names')}>
          <Fields shape={SPEC_SHAPE} path="" only={names} value={spec} onChange={onChange} />
        </Section>
      )}
      {PARTS[tab]
        .filter((part) => !names.includes(part))
        .map((part) => {
          const field = {
            shape: shapeOfPart(part),
            path: part,
            value: spec[part],
            onChange: (next: unknown) => set(part, next),
          };
          return (
            <Section key={part} title={words.field(part)}>
              {field.shape.items ? <Field {...field} label={words.field(part)} required /> : <Fields {...field} />}
            </Section>
          );
        })}
    </FormContext>
  );
}
