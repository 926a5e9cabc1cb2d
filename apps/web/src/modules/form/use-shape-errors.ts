import { useTranslations } from 'next-intl';

interface Issue {
  code: string;
  path: PropertyKey[];
  message: string;
  expected?: string;
  minimum?: number | bigint;
  maximum?: number | bigint;
  inclusive?: boolean;
  origin?: string;
}

export interface FieldProblem {
  field: string;
  text: string;
}

/** Puts the validator's complaints into a user's words. */
export function useShapeErrors(): (issues?: readonly Issue[]) => FieldProblem[] {
  const t = useTranslations('modules.form');
  const textOf = ({ code, expected, origin, minimum, maximum, inclusive, message }: Issue): string => {
    if (code === 'invalid_type' && expected === 'int') return t('needsWholeNumber');
    if (code === 'invalid_type') return t(expected === 'number' ? 'needsNumber' : 'needed');
    if (code === 'invalid_value' || (code === 'too_small' && origin === 'string')) return t('needed');
    if (code === 'too_small') return t(inclusive ? 'atLeast' : 'above', { limit: Number(minimum) });
    return code === 'too_big' ? t('atMost', { limit: Number(maximum) }) : message;
  };
  return (issues = []) => issues.map((issue) => ({ field: issue.path.join('.'), text: textOf(issue) }));
}
