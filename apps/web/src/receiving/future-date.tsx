import { Checkbox } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { useFormats } from '@/i18n/use-formats';
import { Notice } from '@/kit/notice';

const DAY_MS = 86_400_000;

interface FutureDateProps {
  day: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

/** Asks about a date of receipt later than tomorrow. Its form waits for the tick. */
export function FutureDate({ day, checked, onChange }: FutureDateProps): ReactNode {
  const t = useTranslations('receiving');
  const formats = useFormats();
  const [tomorrow] = useState(() => formats.day(new Date(Date.now() + DAY_MS)));
  if (day.length <= tomorrow.length && day <= tomorrow) return null;
  return (
    <Notice tone="warn">
      <Checkbox
        label={t('futureDate', { day })}
        required
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
    </Notice>
  );
}
