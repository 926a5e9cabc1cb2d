import { useSearchParams } from 'next/navigation';
import { useState } from 'react';
import { useFormats } from '@/i18n/use-formats';

const DAY_MS = 86_400_000;
export const YEAR_DAYS = 365;

export interface Period {
  from?: string | undefined;
  to?: string | undefined;
  module?: string | undefined;
}

/** Leaves out what is undefined. */
export function withQuery(path: string, values: Record<string, string | undefined>): string {
  const query = new URLSearchParams(
    Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])),
  );
  return `${path}?${query}`;
}

/** An empty `from` is all history; with none at all, the page shows the last year. */
export function supplierHref(id: string, period?: Period): string {
  return withQuery('/supplier', { id, ...(period && { ...period, from: period.from ?? '' }) });
}

/** The plant's calendar day so many days from today. */
export function useDayFromToday(): (days: number) => string {
  const formats = useFormats();
  const [now] = useState(Date.now);
  return (days) => formats.day(new Date(now + days * DAY_MS));
}

/** The period lives in the address, so that a view can be bookmarked and sent. */
export function usePeriod(): [Period, (change: Period) => void] {
  const address = useSearchParams();
  const dayFromToday = useDayFromToday();
  const period = {
    from: (address.get('from') ?? dayFromToday(-YEAR_DAYS)) || undefined,
    to: address.get('to') || undefined,
    module: address.get('module') || undefined,
  };
  const change = (values: Period): void => {
    window.history.replaceState(
      null,
      '',
      withQuery(window.location.pathname, { ...Object.fromEntries(address), ...values }),
    );
  };
  return [period, change];
}
