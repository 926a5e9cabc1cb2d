import { Button, Checkbox, Group, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { IconPlayerPlayFilled } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { api, isProblem } from '@/api/client';
import { useScans } from '@/keyboard/use-scans';
import { lotHref, TextLink } from '@/kit/links';
import { Notice, ProblemNotice } from '@/kit/notice';
import { PracticeWarning } from '@/lots/practice';
import { serialOf } from '@/units/serials';
import { useWholeList } from '@/api/use-whole-list';
import { FixtureCheck } from './fixture-check';
import type { Bench, Rig } from './use-rig';

const PARTS = { photos: 'camera', optics: 'meter', touch: 'touch' } as const;
type Part = keyof typeof PARTS;
const REPEATABLE = ['serial-taken', 'serial-on-rig'];

export function RunForm({ rig, bench }: { rig: Rig; bench: Bench }): ReactNode {
  const t = useTranslations();
  const search = useSearchParams();
  const readout = search.get('readout') ?? undefined;
  const [lotId, setLotId] = useState(search.get('lot') ?? '');
  const [serial, setSerial] = useState(search.get('serial') ?? '');
  const [leftOut, setLeftOut] = useState<Part[]>([]);
  const serialField = useRef<HTMLInputElement>(null);
  const startButton = useRef<HTMLButtonElement>(null);

  const openLots = useWholeList('/api/v1/lots', { status: 'open' });
  const lot = api.useQuery(
    'get',
    '/api/v1/lots/{id}',
    { params: { path: { id: lotId } } },
    { enabled: lotId !== '' },
  ).data;
  const lots = lot && !openLots.some(({ id }) => id === lot.id) ? [lot, ...openLots] : openLots;
  const start = api.useMutation('post', '/api/v1/rigs/{id}/runs', {
    onSuccess: () => {
      setSerial('');
      serialField.current?.focus();
    },
  });
  const isAsking = bench.question !== undefined;
  useEffect(() => {
    if (lotId && !isAsking) serialField.current?.focus();
  }, [lotId, isAsking]);

  // A scan alone must not power a panel: hands may still be on it.
  const take = (scan: string): void => {
    setSerial(serialOf(scan) ?? scan);
    if (!start.isPending) start.reset();
    if (!isAsking) startButton.current?.focus();
  };
  useScans(take, serialField);

  const has = (part: Part): boolean => bench.instruments.some(({ kind }) => kind === PARTS[part]);
  const isWanted = (part: Part): boolean => has(part) && !leftOut.includes(part);
  const run = (repeat: boolean): void => {
    const procedure = { photos: isWanted('photos'), optics: isWanted('optics'), touch: isWanted('touch') };
    start.mutate({ params: { path: { id: rig.id } }, body: { lotId, serial, readout, procedure, repeat } });
  };
  // Until the lot has loaded, its fixture cannot be confirmed.
  const isReady = rig.online && bench.state === 'idle' && (lotId === '' || lot !== undefined);
  const again = isProblem(start.error) && REPEATABLE.includes(start.error.code) && (
    <Button variant="default" onClick={() => run(true)}>
      {t('rigs.runAgain')}
    </Button>
  );
  const unconfirmed = isProblem(start.error) && start.error.code === 'practice-unconfirmed' && start.variables;

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!start.isPending) run(false);
      }}
    >
      <Stack gap="sm">
        <NativeSelect
          label={t('common.lot')}
          size="md"
          required
          disabled={readout !== undefined}
          value={lotId}
          onChange={({ target }) => {
            setLotId(target.value);
            start.reset();
          }}
          data={[
            { value: '', label: t('rigs.chooseLot') },
            ...lots.map(({ id, lotNumber, module, supplier, practice }) => ({
              value: id,
              label: [lotNumber, module, supplier, ...(practice ? [t('lots.practice.mark')] : [])].join(' · '),
            })),
          ]}
        />
        {lot && (
          <Text size="sm">
            <TextLink href={lotHref(lot.id)}>
              {readout
                ? t('rigs.readout', { readout })
                : t('rigs.sampleSoFar', { count: lot.unitCount, total: lot.sampleSize })}
            </TextLink>
          </Text>
        )}
        <Group align="flex-end" wrap="nowrap">
          <TextInput
            ref={serialField}
            label={t('common.serial')}
            size="lg"
            flex={1}
            required
            autoComplete="off"
            value={serial}
            onChange={({ target }) => {
              setSerial(target.value);
              start.reset();
            }}
            onKeyDown={(event) => {
              if (event.key !== 'Enter') return;
              event.preventDefault();
              take(serial);
            }}
          />
          <Button
            ref={startButton}
            type="submit"
            size="lg"
            disabled={!isReady}
            leftSection={<IconPlayerPlayFilled size={18} aria-hidden />}
          >
            {t('rigs.start')}
          </Button>
        </Group>
        <ProblemNotice error={!unconfirmed && start.error} action={again} />
        {again && <Notice tone="info">{t('rigs.defectStays')}</Notice>}
        {unconfirmed && (
          <PracticeWarning
            lotNumber={lot?.lotNumber ?? ''}
            cause="bench"
            onConfirm={() => start.mutate({ ...unconfirmed, body: { ...unconfirmed.body, practice: true } })}
            onClose={start.reset}
          />
        )}
        <Group>
          {(Object.keys(PARTS) as Part[]).map((part) => (
            <Checkbox
              key={part}
              label={t(`rigs.parts.${part}`)}
              disabled={!has(part)}
              checked={isWanted(part)}
              onChange={({ target }) =>
                setLeftOut(target.checked ? leftOut.filter((other) => other !== part) : [...leftOut, part])
              }
            />
          ))}
        </Group>
        <Text size="xs" c="dimmed">
          {t('rigs.partsHint')} {bench.simulated && t('rigs.simulatedHint')}
        </Text>
        <FixtureCheck bench={bench} module={lot?.module} />
      </Stack>
    </form>
  );
}
