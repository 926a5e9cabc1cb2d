import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSentence } from '@/i18n/sentences';
import type { KeptNote } from './bench-store';

/** What became of a unit that reached the server, and did not simply count. */
export function KeptText({ note: { serial, why } }: { note: KeptNote }): ReactNode {
  const t = useTranslations('units.unsent');
  const say = useSentence();
  if (!why) return t('kept', { serial });
  if (why.code === 'lot-frozen') return t('keptLate', { serial });
  if (why.code === 'serial-taken') return t('keptTwice', { serial, by: why.params.by ?? '' });
  return t(why.code.startsWith('concern-') ? 'raisedQuestion' : 'keptBecause', { serial, why: say(why) });
}
