import { useFormatter, useTimeZone } from 'next-intl';

export interface Formats {
  /** `2026-03-04 14:05` in the plant's zone. Year first, since 03/04 means two different days. */
  time: (instant: string | Date) => string;
  /** The plant's calendar day of an instant, as YYYY-MM-DD. */
  day: (instant: string | Date) => string;
  number: (value: number, maxDecimals?: number) => string;
}

export function useFormats(): Formats {
  const format = useFormatter();
  const timeZone = useTimeZone();
  // Swedish is the locale that writes dates as ISO 8601 does.
  const time = (instant: string | Date): string =>
    new Date(instant).toLocaleString('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
  return {
    time,
    day: (instant) => time(instant).slice(0, 10),
    number: (value, maximumFractionDigits = 2) => format.number(value, { maximumFractionDigits }),
  };
}
