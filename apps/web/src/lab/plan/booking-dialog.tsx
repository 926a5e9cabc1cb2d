import { Button, Group, Modal, NativeSelect, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { describeStress } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { Facts } from '@/kit/facts';
import { FormModal } from '@/kit/form-modal';
import { useProblemToast } from '@/kit/notice';
import { isLate, LabStatus, TestLink } from '../marks';
import { TimeInput, usePlantTime } from '../time-input';
import type { Booking } from './gantt-bar';

export function UnpinButton({ testId, onDone }: { testId: string; onDone?: () => void }): ReactNode {
  const t = useTranslations('lab.plan');
  const unpin = api.useMutation('delete', '/api/v1/lab/tests/{id}/pin', {
    onSuccess: onDone,
    onError: useProblemToast(),
  });
  if (!useMay()('lab')) return null;
  return (
    <Button
      variant="default"
      size="compact-xs"
      loading={unpin.isPending}
      onClick={() => unpin.mutate({ params: { path: { id: testId } } })}
    >
      {t('unpin')}
    </Button>
  );
}

export function BookingTimes({ booking }: { booking: Pick<Booking, 'loadAt' | 'stressAt' | 'unloadAt'> }): ReactNode {
  const t = useTranslations('lab');
  const formats = useFormats();
  return (
    <Facts
      facts={(['loadAt', 'stressAt', 'unloadAt'] as const).map((name) => [t(name), formats.time(booking[name])])}
    />
  );
}

interface BookingDialogProps {
  booking: Booking;
  equipment: Schemas['LabPlan']['equipment'];
  onClose: () => void;
}

/** A booking's tests and times. For planned work it is also the way to pin without dragging. */
export function BookingDialog({ booking, equipment, onClose }: BookingDialogProps): ReactNode {
  const t = useTranslations('lab');
  const { toField, toInstant } = usePlantTime();
  const form = useForm({ initialValues: { equipmentId: booking.equipmentId, loadAt: toField(booking.loadAt) } });
  const pin = api.useMutation('post', '/api/v1/lab/pins', { onSuccess: onClose });
  const title = describeStress(booking.stress);
  const details = (
    <Stack gap="sm">
      {booking.tests.map((test) => (
        <Group key={test.id} gap="xs" fz="sm">
          <TestLink test={test} />
          <Text span size="sm" c="dimmed">
            {test.module}
          </Text>
          {isLate(test) && <LabStatus state="late" />}
          {test.pinned && <UnpinButton testId={test.id} onDone={onClose} />}
        </Group>
      ))}
      <BookingTimes booking={booking} />
    </Stack>
  );
  if (!useMay()('lab') || booking.state !== 'planned') {
    return (
      <Modal opened title={title} size="lg" onClose={onClose}>
        {details}
      </Modal>
    );
  }
  const submit = (): void => {
    const { equipmentId, loadAt } = form.values;
    pin.mutate({
      body: { testIds: booking.tests.map(({ id }) => id), equipmentId, loadAt: toInstant(loadAt) ?? '', snap: false },
    });
  };
  return (
    <FormModal title={title} size="lg" submitLabel={t('plan.pin')} mutation={pin} onSubmit={submit} onClose={onClose}>
      {details}
      <Group grow>
        <NativeSelect
          label={t('tabs.equipment')}
          data={equipment.map(({ id, name }) => ({ value: id, label: name }))}
          {...form.getInputProps('equipmentId')}
        />
        <TimeInput label={t('loadAt')} required {...form.getInputProps('loadAt')} />
      </Group>
    </FormModal>
  );
}
