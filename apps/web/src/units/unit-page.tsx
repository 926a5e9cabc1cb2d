'use client';

import { Grid, Paper, Stack } from '@mantine/core';
import type { PointMm } from '@panelgate/contracts';
import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { type ReactNode, useMemo, useState } from 'react';
import { api, http, type Schemas } from '@/api/client';
import { UnitAttempts } from '@/attempts/attempt-list';
import { AuditSection } from '@/audit/audit-section';
import { AnsweredConcerns, OpenConcerns } from '@/concerns/concern-cards';
import { fieldsAt, middleOf } from '@/findings/finding-fields';
import { type EnteredFinding, FindingForm } from '@/findings/finding-form';
import { PanelOutline } from '@/findings/panel-outline';
import { storeFindingPhoto } from '@/findings/store-finding-photo';
import { useMay } from '@/identity/session';
import { KeyButton } from '@/keyboard/key-button';
import { useIdParam } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Page, Section } from '@/kit/page';
import { SimulatedMark, Status } from '@/kit/status';
import { type Lot, useLot } from '@/lots/use-lot';
import { FindingActions } from '@/review/finding-actions';
import { FindingList } from '@/review/finding-list';
import { PhotoViewer } from '@/review/photo-viewer';
import { picturesOf } from '@/review/pictures';
import { useSelection } from '@/review/use-selection';
import { ChecksCard } from './checks-card';
import { MeasurementsCard } from './measurements-card';
import { PhotosCard } from './photos-card';
import { UnitActions } from './unit-actions';
import { VerdictCard } from './verdict-card';
import { AttachmentsCard } from '@/attachments/attachments';
import { ExclusionNotice } from '@/corrections/unit-corrections';
import classes from '@/review/review.module.css';

type Unit = Schemas['Unit'];

async function addFinding({ id, attempts }: Unit, { finding, photo }: EnteredFinding): Promise<void> {
  const findingPhotos = [await storeFindingPhoto(photo)];
  const body = { findings: [finding], findingPhotos, knownAttempts: attempts.map((attempt) => attempt.id) };
  const { error } = await http.POST('/api/v1/units/{id}/inspection', { params: { path: { id } }, body });
  if (error) throw error;
}

function UnitView({ unit, lot }: { unit: Unit; lot: Lot }): ReactNode {
  const t = useTranslations('units');
  const may = useMay();
  const { geometry, checks, conditions } = lot.spec;
  const editable = unit.changeable && (may('inspect') || (unit.purpose === 'readout' && may('lab')));
  const { findings, selected, select, step } = useSelection(unit);
  const [addingAt, setAddingAt] = useState<PointMm>();
  const add = useMutation({
    mutationFn: (entered: EnteredFinding) => addFinding(unit, entered),
    onSuccess: () => setAddingAt(undefined),
  });

  // Only photos that the worker has read: one that it could not is not worth the API's try.
  const analysis = unit.analyses.find(({ status }) => status === 'done');
  const pictures = useMemo(() => (analysis ? picturesOf(analysis, geometry) : []), [analysis, geometry]);
  const [first, ...others] = pictures;
  const muraMap = analysis?.result?.muraMap;
  const marks = findings.filter(({ record, selected: isSelected }) => record.status === 'standing' || isSelected);
  const onAdd = editable ? setAddingAt : undefined;
  const reviewable = editable && (selected?.record.status === 'standing' || selected?.record.status === 'dismissed');

  const findingButtons = (
    <>
      {findings.length > 0 && (
        <>
          <KeyButton hotkey="K" size="xs" onPress={() => step(-1)}>
            {t('previousFinding')}
          </KeyButton>
          <KeyButton hotkey="J" size="xs" onPress={() => step(1)}>
            {t('nextFinding')}
          </KeyButton>
        </>
      )}
      {editable && (
        <KeyButton hotkey="A" size="xs" onPress={() => setAddingAt(middleOf(geometry))}>
          {t('addFinding')}
        </KeyButton>
      )}
    </>
  );

  return (
    <Page
      title={unit.serial}
      about={t(`about.${unit.purpose}`, {
        position: unit.position ?? 0,
        lotNumber: lot.lotNumber,
        module: lot.spec.partNumber,
        name: unit.inspectedBy,
      })}
      marks={
        <>
          {!unit.changeable && !unit.exclusion && <Status tone="neutral" label={t('signed')} />}
          {unit.simulated && <SimulatedMark />}
        </>
      }
      actions={<UnitActions unit={unit} lot={lot} editable={editable} />}
    >
      <ExclusionNotice unit={unit} />
      <OpenConcerns concerns={unit.concerns} on="unit" />
      <div className={classes.review}>
        <Paper withBorder p="sm" className={first && classes.photo}>
          {first ? (
            <PhotoViewer
              pictures={[first, ...others]}
              geometry={geometry}
              marks={marks}
              muraRange={muraMap && muraMap.range * 100}
              onAdd={onAdd}
            />
          ) : (
            <PanelOutline geometry={geometry} marks={marks} label={t(onAdd ? 'form.add' : 'findings')} onPick={onAdd} />
          )}
        </Paper>
        <Stack>
          <VerdictCard unit={unit} editable={editable} />
          <Section title={t('findings')} actions={findingButtons}>
            <FindingList findings={findings} onSelect={select}>
              {reviewable && (
                <FindingActions
                  record={selected.record}
                  geometry={geometry}
                  ndFilterPct={conditions.ndFilterPct}
                  onReviewed={() => select(undefined)}
                />
              )}
            </FindingList>
          </Section>
          <ChecksCard unit={unit} checks={checks} editable={editable} />
        </Stack>
      </div>
      <Grid>
        <Grid.Col span={{ base: 12, md: 7.5 }}>
          <Stack>
            <MeasurementsCard measurements={unit.measurements} />
            <PhotosCard unit={unit} lot={lot} editable={editable} />
          </Stack>
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 4.5 }}>
          <Stack>
            <UnitAttempts unit={unit} spec={lot.spec} />
            <AttachmentsCard of="units" id={unit.id} />
            <AnsweredConcerns concerns={unit.concerns} on="unit" />
          </Stack>
        </Grid.Col>
      </Grid>
      <AuditSection subject="unit" subjectId={unit.id} />
      {addingAt && (
        <FindingForm
          geometry={geometry}
          initial={fieldsAt(addingAt, geometry)}
          mutation={add}
          onSubmit={add.mutate}
          onClose={() => setAddingAt(undefined)}
        />
      )}
    </Page>
  );
}

function UnitInLot({ unit }: { unit: Unit }): ReactNode {
  return <Loaded query={useLot(unit.lotId)}>{(lot) => <UnitView key={unit.id} unit={unit} lot={lot} />}</Loaded>;
}

export function UnitPage(): ReactNode {
  const unit = api.useQuery(
    'get',
    '/api/v1/units/{id}',
    { params: { path: { id: useIdParam() } } },
    { meta: { live: ['analysis'] } },
  );
  return <Loaded query={unit}>{(data) => <UnitInLot unit={data} />}</Loaded>;
}
