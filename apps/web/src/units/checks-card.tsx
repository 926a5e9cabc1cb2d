import { Button, Checkbox, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { answersOf, type CheckEntries, Checklist, isFailed } from '@/inspect/checklist';
import { FormModal } from '@/kit/form-modal';
import { KeyButton } from '@/keyboard/key-button';
import { Notice, useProblemToast } from '@/kit/notice';
import { Section } from '@/kit/page';
import type { Lot } from '@/lots/use-lot';

interface ChecksProps {
  unit: Schemas['Unit'];
  checks: Lot['spec']['checks'];
}

const LIT_PANEL = 'lit-panel';

function entriesOf({ checks }: Schemas['Unit']): CheckEntries {
  return Object.fromEntries(
    checks.map(({ check, ok, value }) => [check, value === null ? ok === false : String(value)]),
  );
}

function ChecksForm({ unit, checks, onClose }: ChecksProps & { onClose: () => void }): ReactNode {
  const t = useTranslations();
  const before = entriesOf(unit);
  const form = useForm({ initialValues: { entries: before, seenByEye: false, reason: '' } });
  const save = api.useMutation('post', '/api/v1/units/{id}/inspection', { onSuccess: onClose });
  const { entries, seenByEye, reason } = form.values;
  // An emptied measurement is withdrawn, and its check counts as good like any other that is left alone.
  const cleared = checks.filter(({ id }) => typeof before[id] === 'string' && String(entries[id]).trim() === '');
  const changed = [
    ...answersOf(entries).filter(({ check }) => entries[check] !== before[check]),
    ...cleared.map(({ id }) => ({ check: id, ok: true })),
  ];
  const body = { checks: changed, restGood: true, seenByEye, reason: reason.trim() || undefined };
  return (
    <FormModal
      title={t('units.station.checks')}
      size="xl"
      mutation={save}
      onSubmit={() => save.mutate({ params: { path: { id: unit.id } }, body })}
      onClose={onClose}
    >
      <Checklist checks={checks} entries={entries} onChange={(next) => form.setFieldValue('entries', next)} />
      {unit.pending.includes(LIT_PANEL) && (
        <Checkbox label={t('units.seenByEye')} {...form.getInputProps('seenByEye', { type: 'checkbox' })} />
      )}
      {cleared.map(({ id, title }) => (
        <Notice key={id} tone="warn">
          {t('units.withdrawn', { title, value: String(before[id]) })}
        </Notice>
      ))}
      {changed.some(({ check }) => check in before) && (
        <Textarea label={t('common.reason')} required {...form.getInputProps('reason')} />
      )}
    </FormModal>
  );
}

export function ChecksCard({ unit, checks, editable }: ChecksProps & { editable: boolean }): ReactNode {
  const t = useTranslations();
  const [editing, { open, close }] = useDisclosure();
  const allGood = api.useMutation('post', '/api/v1/units/{id}/inspection', { onError: useProblemToast() });
  const entries = entriesOf(unit);
  const toDo = checks.filter(({ id }) => unit.pending.includes(id));
  const noted = checks.filter((check) => typeof entries[check.id] === 'string' || isFailed(check, entries[check.id]));
  const actions = editable && (
    <>
      {toDo.length > 0 && (
        <KeyButton
          hotkey="G"
          size="xs"
          loading={allGood.isPending}
          onPress={() => allGood.mutate({ params: { path: { id: unit.id } }, body: { restGood: true } })}
        >
          {t('units.allGood')}
        </KeyButton>
      )}
      <Button variant="default" size="xs" onClick={open}>
        {t('common.edit')}
      </Button>
    </>
  );
  return (
    <Section title={t('units.station.checks')} actions={actions}>
      {toDo.length > 0 && <Notice tone="warn">{t('units.stillToCheck', { count: toDo.length })}</Notice>}
      {unit.checks.length > 0 && (
        <Text size="sm">
          {t('units.checked', {
            good: unit.checks.length - checks.filter((check) => isFailed(check, entries[check.id])).length,
            count: checks.length,
          })}
        </Text>
      )}
      {noted.map(({ id, title, measure }) => (
        <Text key={id} size="sm">
          {typeof entries[id] === 'string'
            ? `${title}: ${entries[id]} ${measure?.unit ?? ''}`
            : t('units.station.failed', { title })}
        </Text>
      ))}
      {editing && <ChecksForm unit={unit} checks={checks} onClose={close} />}
    </Section>
  );
}
