import { Checkbox, NativeSelect, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { Notice } from '@/kit/notice';
import { ReasonForm } from '@/kit/reason-form';
import { useDialogs } from '@/kit/use-dialogs';
import { allows } from '@/lots/acts';
import type { Lot } from '@/lots/use-lot';

type Unit = Schemas['Unit'];
interface UnitFormProps {
  unit: Unit;
  onClose: () => void;
}

const TYPING_MS = 250;

function ExcludeForm({ unit, onClose }: UnitFormProps): ReactNode {
  const t = useTranslations('corrections');
  const [isForeign, setForeign] = useState(false);
  const exclude = api.useMutation('post', '/api/v1/units/{id}/exclusion', { onSuccess: onClose });
  const submit = (reason: string): void =>
    exclude.mutate({ params: { path: { id: unit.id } }, body: { reason, ofThisLot: !isForeign } });
  return (
    <ReasonForm
      title={t('exclude')}
      submitLabel={t('exclude')}
      about={t('excludeAbout', { serial: unit.serial })}
      mutation={exclude}
      onSubmit={submit}
      onClose={onClose}
    >
      <Checkbox
        label={t('notOfThisLot')}
        description={t('notOfThisLotAbout')}
        checked={isForeign}
        onChange={(event) => setForeign(event.currentTarget.checked)}
      />
    </ReasonForm>
  );
}

function MoveForm({ unit, onClose }: UnitFormProps): ReactNode {
  const t = useTranslations('corrections');
  const [typed, setTyped] = useState('');
  const [q] = useDebouncedValue(typed.trim(), TYPING_MS);
  const [chosen, setChosen] = useState('');
  const move = api.useMutation('post', '/api/v1/units/{id}/move', { onSuccess: onClose });
  const query = { status: 'open', q: q || undefined } as const;
  const { data } = api.useQuery('get', '/api/v1/lots', { params: { query } }, { placeholderData: keepPreviousData });
  const lots = data?.items.filter(({ id }) => id !== unit.lotId) ?? [];
  const lotId = lots.some(({ id }) => id === chosen) ? chosen : '';
  const submit = (reason: string): void => move.mutate({ params: { path: { id: unit.id } }, body: { reason, lotId } });
  return (
    <ReasonForm
      title={t('move')}
      submitLabel={t('move')}
      about={t('moveAbout', { serial: unit.serial })}
      mutation={move}
      onSubmit={submit}
      onClose={onClose}
    >
      <TextInput
        label={t('findLot')}
        data-scan="code"
        data-longest={100}
        autoComplete="off"
        value={typed}
        onChange={(event) => setTyped(event.currentTarget.value)}
      />
      <NativeSelect
        label={t('rightLot')}
        description={data?.hasMore && t('moreLots')}
        required
        data={[
          { value: '', label: '' },
          ...lots.map(({ id, lotNumber, supplier, module }) => ({
            value: id,
            label: [lotNumber, supplier, module].join(' · '),
          })),
        ]}
        value={lotId}
        onChange={(event) => setChosen(event.currentTarget.value)}
      />
    </ReasonForm>
  );
}

export function UnitCorrections({ unit, lot }: { unit: Unit; lot: Lot }): ReactNode {
  const t = useTranslations('corrections');
  const may = useMay();
  const { opened, close, button } = useDialogs<'exclude' | 'move' | 'reinstate'>();
  const reinstate = api.useMutation('post', '/api/v1/units/{id}/reinstatement', { onSuccess: close });
  const { exclusion, changeable, purpose, standingDefect, verdict } = unit;
  if (!may('inspect') || purpose === 'readout' || !allows(lot, 'correct-units') || !(changeable || exclusion))
    return null;
  const mayTakeOut = may('decide') || (standingDefect === null && verdict !== 'review');
  return (
    <>
      {exclusion && button('reinstate', t('takeBackIn'))}
      {mayTakeOut && !exclusion && button('exclude', t('exclude'))}
      {mayTakeOut ? (
        button('move', t('move'))
      ) : (
        <Text size="xs" c="dimmed" maw={180}>
          {t('forEngineer')}
        </Text>
      )}
      {opened === 'exclude' && <ExcludeForm unit={unit} onClose={close} />}
      {opened === 'move' && <MoveForm unit={unit} onClose={close} />}
      {opened === 'reinstate' && (
        <ReasonForm
          title={t('takeBackIn')}
          submitLabel={t('takeBackIn')}
          about={t('takeBackInAbout')}
          mutation={reinstate}
          onSubmit={(reason) => reinstate.mutate({ params: { path: { id: unit.id } }, body: { reason } })}
          onClose={close}
        />
      )}
    </>
  );
}

export function ExclusionNotice({ unit: { exclusion } }: { unit: Unit }): ReactNode {
  const t = useTranslations('corrections');
  const formats = useFormats();
  return (
    exclusion && (
      <Notice tone="warn">
        {t('excludedBy', { by: exclusion.by, time: formats.time(exclusion.at), reason: exclusion.reason })}
      </Notice>
    )
  );
}
