'use client';

import { Grid, Group, Progress, Stack, Text, TextInput } from '@mantine/core';
import { IconCloudUpload } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { KeyboardEvent, ReactNode } from 'react';
import { useMay } from '@/identity/session';
import { LinkButton, lotHref, TextLink, unitHref, useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Notice } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { allows } from '@/lots/acts';
import { RecommendationStatus } from '@/lots/lot-status';
import { LotMark } from '@/lots/practice';
import { type Lot, useLot } from '@/lots/use-lot';
import { NextSampleNotice } from '@/sampling/next-sample-notice';
import { sameSerial } from '@/units/serials';
import { UnitVerdict } from '@/units/verdict-status';
import type { Entry } from '@/unsent/entry';
import { type CheckEntries, Checklist } from './checklist';
import { ConditionsCard } from './conditions-card';
import { EntryFindings } from './entry-findings';
import { SCAN_FIELD_ID, ScanCard } from './scan-card';
import { useStation } from './use-station';

const RECENT = 4;

function ProgressCard({ lot, unsent }: { lot: Lot; unsent: Entry[] }): ReactNode {
  const t = useTranslations('units.station');
  const sorting = lot.status === 'sorting';
  const due = sorting ? lot.quantity : lot.sampleSize;
  const waiting = unsent.filter(
    (entry) =>
      !entry.addition && !lot.units.some((unit) => unit.pendingCount === 0 && sameSerial(unit.serial, entry.serial)),
  );
  const done = lot.units.filter((unit) => unit.pendingCount === 0).length + waiting.length;
  const counts = Object.entries(lot.tally.classes).map(([name, { defectives, reject }]) =>
    t('count', { name, defectives, reject }),
  );
  return (
    <Section
      title={t('progress', { done, due })}
      actions={!sorting && <RecommendationStatus recommendation={lot.recommendation} />}
    >
      <Progress value={(done / due) * 100} aria-label={t('progress', { done, due })} />
      {!sorting && <Text size="sm">{counts.join(' · ')}</Text>}
      <Stack gap={4} aria-live="polite">
        {waiting.toReversed().map(({ key, serial }) => (
          <Group key={key} justify="space-between" fz="sm">
            {serial}
            <Status tone="neutral" icon={IconCloudUpload} label={t('sending')} />
          </Group>
        ))}
        {lot.units
          .slice(-RECENT)
          .toReversed()
          .map((unit) => (
            <Group key={unit.id} justify="space-between" fz="sm">
              <TextLink href={unitHref(unit.id)}>{unit.serial}</TextLink>
              <UnitVerdict unit={unit} />
            </Group>
          ))}
      </Stack>
    </Section>
  );
}

/** A box that is ticked and cleared again says nothing, and must not overrule an earlier answer. */
function withoutUnticked(checks: CheckEntries): CheckEntries {
  return Object.fromEntries(Object.entries(checks).filter(([, entry]) => entry !== false));
}

/** In a field Space is a character, so Enter leads back to where it records. */
function leaveOnEnter({ key, nativeEvent }: KeyboardEvent): void {
  if (key === 'Enter' && !nativeEvent.isComposing) document.getElementById(SCAN_FIELD_ID)?.focus();
}

function Bench({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('units.station');
  const station = useStation(lot);
  const common = useTranslations('common');
  const { current } = station;
  return (
    <>
      <ScanCard lot={lot} station={station} />
      <NextSampleNotice lot={lot} />
      <Grid>
        <Grid.Col span={{ base: 12, md: 7 }} order={{ base: 2, md: 1 }}>
          <Stack>
            <ConditionsCard lot={lot} />
            <Section title={t('checks')}>
              <Checklist
                checks={lot.spec.checks}
                entries={current?.checks ?? {}}
                disabled={!current}
                onChange={(checks) => station.edit({ checks: withoutUnticked(checks) })}
                onKeyDown={leaveOnEnter}
              />
              {station.asksReason && (
                <TextInput
                  label={common('reason')}
                  description={t('reasonHint')}
                  required
                  autoComplete="off"
                  value={current?.reason ?? ''}
                  onChange={({ currentTarget }) => station.edit({ reason: currentTarget.value })}
                  onKeyDown={leaveOnEnter}
                />
              )}
            </Section>
          </Stack>
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 5 }} order={{ base: 1, md: 2 }}>
          <Stack>
            <ProgressCard lot={lot} unsent={station.unsent} />
            <EntryFindings
              entry={current}
              geometry={lot.spec.geometry}
              onChange={(findings) => station.edit({ findings })}
            />
          </Stack>
        </Grid.Col>
      </Grid>
    </>
  );
}

function InspectView({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations();
  const inspects = useMay()('inspect');
  const complete = lot.status === 'open' && lot.recommendation !== 'continue';
  return (
    <Page
      title={t('units.station.title', { lotNumber: lot.lotNumber })}
      about={t('lots.about', { supplier: lot.supplier, module: lot.spec.partNumber, quantity: lot.quantity })}
      marks={<LotMark lot={lot} />}
      actions={
        <LinkButton href={lotHref(lot.id)} variant={complete ? 'filled' : 'default'}>
          {t('units.toLot')}
        </LinkButton>
      }
    >
      {!allows(lot, 'record') && <Notice tone="warn">{t('units.frozen')}</Notice>}
      {inspects ? <Bench key={lot.id} lot={lot} /> : <Notice tone="info">{t('units.station.mayNot')}</Notice>}
    </Page>
  );
}

export function InspectPage(): ReactNode {
  return <Loaded query={useLot(useIdParam())}>{(lot) => <InspectView lot={lot} />}</Loaded>;
}
