import { Autocomplete, Checkbox, Group, Stack, Textarea, TextInput } from '@mantine/core';
import type { WorkingCalendar } from '@panelgate/contracts';
import { useFormatter, useTranslations } from 'next-intl';
import type { ReactNode } from 'react';

const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];
const SHIFT = String.raw`\s*\d?\d:\d\d\s*[\-–]\s*\d?\d:\d\d\s*`;

/** A calendar as a form holds it. */
export interface CalendarTexts {
  timeZone: string;
  weekdays: string[];
  shifts: string;
  holidays: string;
  extraWorkdays: string;
}

export function shiftsText({ shifts }: Pick<WorkingCalendar, 'shifts'>): string {
  return shifts.map(({ from, to }) => `${from}–${to}`).join(', ');
}

export function calendarTexts(calendar: WorkingCalendar): CalendarTexts {
  const { timeZone, weekdays, holidays, extraWorkdays } = calendar;
  return {
    timeZone,
    weekdays: weekdays.map(String),
    shifts: shiftsText(calendar),
    holidays: holidays.join(', '),
    extraWorkdays: extraWorkdays.join(', '),
  };
}

export function calendarOf(texts: CalendarTexts): WorkingCalendar {
  const dates = (text: string): string[] =>
    text
      .split(/[\s,;，、]+/)
      .filter(Boolean)
      .sort();
  const shifts = texts.shifts.split(',').map((shift) => {
    const [from = '', to = ''] = shift.split(/[-–]/).map((time) => time.trim().padStart(5, '0'));
    return { from, to };
  });
  const weekdays = texts.weekdays.map(Number).sort((a, b) => a - b);
  return {
    timeZone: texts.timeZone,
    weekdays,
    shifts,
    holidays: dates(texts.holidays),
    extraWorkdays: dates(texts.extraWorkdays),
  };
}

export function useWeekdayName(): (weekday: number) => string {
  const format = useFormatter();
  // 1 January 2024 was a Monday.
  return (weekday) => format.dateTime(Date.UTC(2024, 0, weekday), { weekday: 'short', timeZone: 'UTC' });
}

export function CalendarFields({ form }: { form: { getInputProps(name: keyof CalendarTexts): object } }): ReactNode {
  const t = useTranslations('lab.hours');
  const nameOf = useWeekdayName();
  return (
    <Stack gap="sm">
      <Group grow align="flex-end">
        <Autocomplete
          label={t('timeZone')}
          required
          limit={8}
          data={Intl.supportedValuesOf('timeZone')}
          {...form.getInputProps('timeZone')}
        />
        <TextInput
          label={t('shifts')}
          description="08:00–12:00, 13:00–17:00"
          required
          pattern={`${SHIFT}(,${SHIFT})*`}
          {...form.getInputProps('shifts')}
        />
      </Group>
      <Checkbox.Group label={t('weekdays')} {...form.getInputProps('weekdays')}>
        <Group gap="sm" mt={4}>
          {WEEKDAYS.map((weekday) => (
            <Checkbox key={weekday} value={String(weekday)} label={nameOf(weekday)} />
          ))}
        </Group>
      </Checkbox.Group>
      <Group grow>
        <Textarea label={t('holidays')} description={t('datesHint')} {...form.getInputProps('holidays')} />
        <Textarea label={t('extraWorkdays')} description={t('datesHint')} {...form.getInputProps('extraWorkdays')} />
      </Group>
    </Stack>
  );
}
