import { createTranslator, useLocale, useTranslations } from 'next-intl';
import { isProblem } from '@/api/client';
import { zhSentences } from '../../messages/zh/sentences';

interface Sentence {
  message: string;
  code: string;
  params: Record<string, string | number>;
}

function inChinese({ message, code, params }: Sentence): string {
  const template = zhSentences[code];
  if (template === undefined) return message;
  const messages = { template };
  return createTranslator({ locale: 'zh-CN', messages, onError: () => undefined, getMessageFallback: () => message })(
    'template',
    params,
  );
}

/** Says one of the server's sentences in the user's language, or in English where the catalogue lacks it. */
export function useSentence(): (sentence: Sentence) => string {
  return useLocale() === 'en' ? ({ message }) => message : inChinese;
}

/** What to tell the user about a failed call. */
export function useProblemText(): (error: unknown) => string {
  const t = useTranslations('common');
  const say = useSentence();
  return (error) => (isProblem(error) ? say({ ...error, message: error.detail }) : t('unreachable'));
}
