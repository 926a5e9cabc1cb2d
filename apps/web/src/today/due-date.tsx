import { IconClockExclamation } from '@tabler/icons-react';
import { useNow, useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useFormats } from '@/i18n/use-formats';
import { Status } from '@/kit/status';

const MINUTE_MS = 60_000;

/** A deadline, which stands out on its day and after. */
export function DueDate({ day }: { day: string | null }): ReactNode {
  const t = useTranslations('today');
  const today = useFormats().day(useNow({ updateInterval: MINUTE_MS }));
  if (day === null) return '–';
  if (day > today) return day;
  return (
    <Status
      tone={day < today ? 'bad' : 'warn'}
      icon={IconClockExclamation}
      label={day < today ? t('overdue', { day }) : t('dueToday')}
    />
  );
}
