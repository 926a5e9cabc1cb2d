import { Button, Group } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { useMay } from '@/identity/session';
import { type Column, DataTable } from '@/kit/data-table';
import { Section } from '@/kit/page';
import { LabStatus } from '../marks';
import { ReadOutCell } from './read-out-cell';
import { ReadOutForm, type Sample } from './read-out-form';
import { RenameForm, SerialField, WithdrawForm } from './sample-forms';
import type { Test } from './test-forms';

type Action = 'readOut' | 'rename' | 'withdraw';

/** Each sample's read-outs side by side. */
export function SamplesCard({ test }: { test: Test }): ReactNode {
  const t = useTranslations('lab');
  const common = useTranslations('common');
  const may = useMay();
  const [opened, setOpened] = useState<{ action: Action; id: string }>();
  const close = (): void => setOpened(undefined);
  const { stage, definition } = test;
  const inTest = test.samples.filter(({ withdrawn }) => withdrawn === null);
  const sample = inTest.find(({ id }) => id === opened?.id);
  const mayWork = may('lab') && stage !== null;
  const goOn = (): void => {
    const next = inTest.find(({ id, currentReadOutId }) => id !== sample?.id && currentReadOutId === null);
    setOpened(next && { action: 'readOut', id: next.id });
  };

  const titleOf = (readOut: Sample['readOuts'][number]): string =>
    readOut.stage === 'during'
      ? t(definition.stress.kind === 'cycle' ? 'stages.atCycles' : 'stages.atHours', { age: readOut.age })
      : t(`stages.${readOut.stage}`);
  const inOrder = test.samples
    .flatMap(({ readOuts }) => readOuts)
    .sort((a, b) => a.age - b.age || Number(a.stage === 'after') - Number(b.stage === 'after'));
  const rounds = [...new Set(inOrder.map(titleOf))].map((title): Column<Sample> => ({
    title,
    cell: ({ readOuts }) => {
      const readOut = readOuts.find((it) => titleOf(it) === title);
      return readOut && <ReadOutCell readOut={readOut} mayRule={stage !== null && (may('lab') || may('decide'))} />;
    },
  }));
  const button = (action: Action, { id, serial }: Sample, variant = 'subtle'): ReactNode => (
    <Button
      size="compact-sm"
      variant={variant}
      aria-label={`${t(`samples.${action}`)}: ${serial}`}
      onClick={() => setOpened({ action, id })}
    >
      {t(`samples.${action}`)}
    </Button>
  );
  const actions: Column<Sample> = {
    title: common('actions'),
    cell: (it) =>
      it.withdrawn === null && (
        <Group gap={4}>
          {button('readOut', it, 'default')}
          {stage === 'before' && it.readOuts.length === 0 && button('rename', it)}
          {stage === 'before' && button('withdraw', it)}
        </Group>
      ),
  };

  return (
    <Section title={t('samples.title')}>
      {mayWork && stage === 'before' && inTest.length < definition.samples && (
        <SerialField testId={test.id} missing={definition.samples - inTest.length} />
      )}
      <DataTable
        rows={test.samples}
        rowKey={({ id }) => id}
        empty={t('samples.none')}
        columns={[
          { title: common('serial'), nowrap: true, cell: ({ serial }) => <b>{serial}</b> },
          {
            title: t('verdict'),
            cell: ({ verdict, withdrawn }) =>
              withdrawn === null
                ? verdict && <LabStatus state={verdict} />
                : t('samples.withdrawn', { reason: withdrawn }),
          },
          ...rounds,
          ...(mayWork ? [actions] : []),
        ]}
      />
      {sample && opened?.action === 'readOut' && (
        <ReadOutForm key={sample.id} test={test} sample={sample} onSaved={goOn} onClose={close} />
      )}
      {sample && opened?.action === 'rename' && <RenameForm sample={sample} onClose={close} />}
      {sample && opened?.action === 'withdraw' && <WithdrawForm sample={sample} onClose={close} />}
    </Section>
  );
}
