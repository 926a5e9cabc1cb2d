import { Button, Checkbox, NativeSelect } from '@mantine/core';
import { useForm } from '@mantine/form';
import { type Level, LEVELS, PLAN_TYPES, type Standard, STANDARDS } from '@panelgate/contracts';
import { formatAql } from '@panelgate/sampling';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { answerOf, http, type Schemas } from '@/api/client';
import { useMay } from '@/identity/session';
import { Facts } from '@/kit/facts';
import { FormModal } from '@/kit/form-modal';
import { Section } from '@/kit/page';
import { NumberInput } from '@/kit/decimal-input';
import { useEdit } from '@/api/use-edit';

type Scheme = Schemas['SamplingScheme'];

function SettingsForm({
  scheme: { id, settings, datasheet },
  onClose,
}: {
  scheme: Scheme;
  onClose: () => void;
}): ReactNode {
  const t = useTranslations('sampling');
  const save = useEdit({
    opened: settings,
    read: async () =>
      (await answerOf(http.GET('/api/v1/sampling-schemes/{id}', { params: { path: { id } } }))).settings,
    write: (body) => answerOf(http.PUT('/api/v1/sampling-schemes/{id}/settings', { params: { path: { id } }, body })),
    onSaved: onClose,
  });
  const form = useForm({
    initialValues: {
      ...settings,
      skips: settings.skipLot !== null,
      skipLot: settings.skipLot ?? { after: 5, oneIn: 4 },
      standard: (settings.standard ?? '') as Standard | '',
      level: (settings.level ?? '') as Level | '',
    },
  });
  const { standard, level, fullInspection } = form.values;
  const hasNoLetters = fullInspection || (standard || datasheet.standard) === 'C0';
  const type = hasNoLetters ? 'single' : form.values.type;
  const { skips, skipLot, ...values } = form.values;
  const body = { ...values, skipLot: skips ? skipLot : null, standard: standard || null, level: level || null, type };
  const asDatasheet = (value: string): { value: string; label: string } => ({
    value: '',
    label: t('asDatasheet', { value }),
  });
  const standards = STANDARDS.map((value) => ({ value, label: value === 'C0' ? t('zeroAcceptance') : value }));
  return (
    <FormModal title={t('settings')} mutation={save} onSubmit={() => save.mutate(body)} onClose={onClose}>
      <NativeSelect
        label={t('standard')}
        disabled={fullInspection}
        data={[asDatasheet(datasheet.standard), ...standards]}
        {...form.getInputProps('standard')}
      />
      <NativeSelect
        label={t('level')}
        disabled={hasNoLetters}
        data={[asDatasheet(datasheet.level), ...LEVELS]}
        {...form.getInputProps('level')}
      />
      <NativeSelect
        label={t('type')}
        disabled={hasNoLetters}
        data={PLAN_TYPES.map((value) => ({ value, label: t(`types.${value}`) }))}
        {...form.getInputProps('type')}
        value={type}
      />
      <Checkbox
        label={t('commonLetter')}
        description={t('commonLetterAbout')}
        disabled={hasNoLetters}
        {...form.getInputProps('commonLetter', { type: 'checkbox' })}
      />
      <Checkbox
        label={t('oneSampleSize')}
        description={t('oneSampleSizeAbout')}
        disabled={hasNoLetters}
        {...form.getInputProps('oneSampleSize', { type: 'checkbox' })}
      />
      <Checkbox
        label={t('fullInspection')}
        description={t('fullInspectionAbout')}
        {...form.getInputProps('fullInspection', { type: 'checkbox' })}
      />
      <Checkbox
        label={t('skipLot')}
        description={t('skipLotAbout')}
        {...form.getInputProps('skips', { type: 'checkbox' })}
      />
      {skips && (
        <NumberInput label={t('skipAfter')} required whole min={2} max={100} {...form.getInputProps('skipLot.after')} />
      )}
      {skips && (
        <NumberInput label={t('skipOneIn')} required whole min={2} max={10} {...form.getInputProps('skipLot.oneIn')} />
      )}
    </FormModal>
  );
}

export function SchemeSettings({ scheme }: { scheme: Scheme }): ReactNode {
  const t = useTranslations();
  const may = useMay();
  const [editing, setEditing] = useState(false);
  const { terms, switches } = scheme;
  const standard = terms.standard === 'C0' ? t('sampling.zeroAcceptance') : terms.standard;
  const aqls = scheme.classes.map(({ class: name }): [string, string] => [
    `AQL · ${t(`lots.tally.classes.${name}`)}`,
    formatAql(terms.aql[name] ?? 0),
  ]);
  return (
    <Section
      title={t('sampling.settings')}
      actions={
        may('engineer') && (
          <Button variant="default" onClick={() => setEditing(true)}>
            {t('common.edit')}
          </Button>
        )
      }
    >
      <Facts
        facts={[
          [t('sampling.standard'), terms.fullInspection ? t('sampling.fullInspection') : standard],
          [t('sampling.level'), switches && terms.level],
          [t('sampling.type'), switches && t(`sampling.types.${terms.type}`)],
          ...aqls,
          [t('sampling.skipLot'), scheme.settings.skipLot && t('sampling.skipRule', { ...scheme.settings.skipLot })],
          [t('sampling.commonLetter'), switches && t(terms.commonLetter ? 'common.yes' : 'common.no')],
          [t('sampling.oneSampleSize'), switches && t(terms.oneSampleSize ? 'common.yes' : 'common.no')],
        ]}
      />
      {editing && <SettingsForm scheme={scheme} onClose={() => setEditing(false)} />}
    </Section>
  );
}
