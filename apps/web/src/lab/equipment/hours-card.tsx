import { Button } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import type { WorkingCalendar } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { answerOf, http } from '@/api/client';
import { useMay } from '@/identity/session';
import { Facts } from '@/kit/facts';
import { FormModal } from '@/kit/form-modal';
import { Section } from '@/kit/page';
import { useEdit } from '@/api/use-edit';
import { CalendarFields, calendarOf, calendarTexts, shiftsText, useWeekdayName } from './calendar-fields';

function HoursForm({ calendar, onClose }: { calendar: WorkingCalendar; onClose: () => void }): ReactNode {
  const t = useTranslations('lab.hours');
  const form = useForm({ initialValues: calendarTexts(calendar) });
  const save = useEdit({
    opened: calendarOf(form.values),
    read: () => answerOf(http.GET('/api/v1/lab/working-hours')),
    write: (body) => answerOf(http.PUT('/api/v1/lab/working-hours', { body })),
    onSaved: onClose,
  });
  return (
    <FormModal
      title={t('title')}
      size="lg"
      mutation={save}
      onSubmit={() => save.mutate(calendarOf(form.values))}
      onClose={onClose}
    >
      <CalendarFields form={form} />
    </FormModal>
  );
}

export function HoursCard({ calendar }: { calendar: WorkingCalendar }): ReactNode {
  const t = useTranslations('lab.hours');
  const common = useTranslations('common');
  const nameOf = useWeekdayName();
  const [isEditing, editing] = useDisclosure();
  const edit = useMay()('lab') && (
    <Button variant="default" size="xs" onClick={editing.open}>
      {common('edit')}
    </Button>
  );
  return (
    <Section title={t('title')} actions={edit}>
      <Facts
        facts={[
          [t('timeZone'), calendar.timeZone],
          [t('weekdays'), calendar.weekdays.map(nameOf).join(', ')],
          [t('shifts'), shiftsText(calendar)],
          [t('holidays'), calendar.holidays.join(', ') || common('none')],
          [t('extraWorkdays'), calendar.extraWorkdays.join(', ') || null],
        ]}
      />
      {isEditing && <HoursForm calendar={calendar} onClose={editing.close} />}
    </Section>
  );
}
