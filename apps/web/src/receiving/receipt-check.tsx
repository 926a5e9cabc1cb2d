import { NativeSelect, SimpleGrid, Text, Textarea, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { answerOf, http } from '@/api/client';
import { useEdit } from '@/api/use-edit';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { NumberInput } from '@/kit/decimal-input';
import { Facts } from '@/kit/facts';
import { FormModal } from '@/kit/form-modal';
import { Notice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { useDialogs } from '@/kit/use-dialogs';
import { allows } from '@/lots/acts';
import type { Lot } from '@/lots/use-lot';

const COUNTS = ['deliveryNoteQuantity', 'countedQuantity', 'damagedCartons', 'wetCartons'] as const;
const CERTIFICATES = ['present', 'missing', 'wrong'] as const;

type Typed = Record<(typeof COUNTS)[number], number | string> &
  Record<'certificate' | 'dateCodes' | 'note' | 'reason', string>;

function typedOf({ receiptCheck: check, dateCode }: Lot): Typed {
  return {
    deliveryNoteQuantity: check?.deliveryNoteQuantity ?? '',
    countedQuantity: check?.countedQuantity ?? '',
    damagedCartons: check?.damagedCartons ?? '',
    wetCartons: check?.wetCartons ?? '',
    certificate: check?.certificate ?? '',
    dateCodes: check?.dateCodes?.join(', ') ?? dateCode ?? '',
    note: check?.note ?? '',
    reason: '',
  };
}

function CheckForm({ lot, onClose }: { lot: Lot; onClose: () => void }): ReactNode {
  const t = useTranslations('receiving.check');
  const common = useTranslations('common');
  const check = lot.receiptCheck;
  const form = useForm({ initialValues: typedOf(lot) });
  const params = { path: { id: lot.id } };
  const save = useEdit<Typed>({
    opened: form.values,
    read: async () => typedOf(await answerOf(http.GET('/api/v1/lots/{id}', { params }))),
    write({ certificate, dateCodes, note, reason, ...counts }) {
      const body = {
        ...Object.fromEntries(Object.entries(counts).filter(([, value]) => value !== '')),
        certificate: CERTIFICATES.find((state) => state === certificate),
        dateCodes: dateCodes.split(/[\s,;，；、]+/).filter(Boolean),
        note: note.trim() || undefined,
        reason: reason.trim() || undefined,
      };
      return answerOf(http.PUT('/api/v1/lots/{id}/receipt-check', { params, body }));
    },
    onSaved: onClose,
  });
  const submit = (): void => save.mutate(form.values);
  return (
    <FormModal title={t('title')} size="lg" mutation={save} onSubmit={submit} onClose={onClose}>
      <Text size="sm">{t('about', { quantity: lot.quantity })}</Text>
      <SimpleGrid cols={2} spacing="sm">
        {COUNTS.map((field) => (
          <NumberInput key={field} label={t(field)} whole min={0} {...form.getInputProps(field)} />
        ))}
      </SimpleGrid>
      <NativeSelect
        label={t('certificate')}
        data={[
          { value: '', label: t('notLookedAt') },
          ...CERTIFICATES.map((value) => ({ value, label: t(`certificates.${value}`) })),
        ]}
        {...form.getInputProps('certificate')}
      />
      <TextInput
        label={t('dateCodes')}
        description={t('dateCodesHint')}
        autoComplete="off"
        {...form.getInputProps('dateCodes')}
      />
      <Textarea label={t('note')} data-longest={2000} {...form.getInputProps('note')} />
      {Boolean(check?.problems.length) && (
        <Textarea
          label={common('reason')}
          description={t('reasonHint')}
          data-longest={2000}
          {...form.getInputProps('reason')}
        />
      )}
    </FormModal>
  );
}

export function ReceiptCheckCard({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('receiving.check');
  const say = useSentence();
  const formats = useFormats();
  const { opened, close, button } = useDialogs<'check'>('xs');
  const checks = useMay()('inspect') && allows(lot, 'check-receipt');
  const check = lot.receiptCheck;
  if (!check && !checks) return null;
  return (
    <Section title={t('title')} actions={checks && button('check', t(check ? 'change' : 'record'))}>
      {check ? (
        <>
          {check.problems.length === 0 && <Notice tone="good">{t('inOrder')}</Notice>}
          {check.problems.map((problem) => (
            <Notice key={problem.message} tone="warn">
              {say(problem)}
            </Notice>
          ))}
          <Facts
            facts={[
              ...COUNTS.map((field): [string, ReactNode] => [t(field), check[field]]),
              [t('certificate'), check.certificate && t(`certificates.${check.certificate}`)],
              [t('dateCodes'), check.dateCodes?.join(', ') || null],
              [t('note'), check.note],
              [t('by'), `${check.by}, ${formats.time(check.at)}`],
            ]}
          />
        </>
      ) : (
        <Text size="sm" c="dimmed">
          {t('none')}
        </Text>
      )}
      {opened && <CheckForm lot={lot} onClose={close} />}
    </Section>
  );
}
