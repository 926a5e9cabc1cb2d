import { Button, Group, Kbd, Modal, Paper, Stack, Text, TextInput } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { WedgeKeys } from '@panelgate/contracts';
import { IconScan } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { useProblemText } from '@/i18n/sentences';
import { isDialogOpen } from '@/keyboard/focus';
import { usePageKeys } from '@/keyboard/use-page-keys';
import { useScans } from '@/keyboard/use-scans';
import { Notice, ProblemNotice } from '@/kit/notice';
import type { Lot } from '@/lots/use-lot';
import { SerialPast } from '@/units/serial-past';
import { type Entry, isBlank } from '@/unsent/entry';
import { isFailed } from './checklist';
import { KnownUnit } from './known-unit';
import type { Station } from './use-station';

export const SCAN_FIELD_ID = 'scan-serial';

function SerialField({ station }: { station: Station }): ReactNode {
  const t = useTranslations('units.station');
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  const [wedge] = useState(() => new WedgeKeys());
  const { current } = station;
  const findingCount = current?.findings.length;
  // Back to the scanner after each step. A dialog hands the focus back first.
  useEffect(() => {
    const timer = window.setTimeout(() => isDialogOpen() || input.current?.focus());
    return () => window.clearTimeout(timer);
  }, [current?.key, findingCount]);
  const take = (scanned: string): void => {
    station.scan(scanned);
    setText('');
    input.current?.focus();
  };
  useScans(take, input);

  const onKeyDown = (event: KeyboardEvent): void => {
    const separator = wedge.down(event);
    const ends = (event.key === 'Enter' || event.key === 'Tab') && text.trim() !== '' && !event.nativeEvent.isComposing;
    if (separator !== null || ends) event.preventDefault();
    if (separator !== null) setText(text + separator);
    else if (ends) take(text);
  };
  return (
    <TextInput
      ref={input}
      id={SCAN_FIELD_ID}
      data-scan="own"
      size="lg"
      flex="1 1 220px"
      label={t('scanSerial')}
      autoComplete="off"
      spellCheck={false}
      leftSection={<IconScan aria-hidden />}
      value={text}
      onChange={(event) => setText(event.currentTarget.value)}
      onKeyDown={onKeyDown}
      onKeyUp={(event) => {
        const separator = wedge.up(event);
        if (separator) setText(text + separator);
      }}
    />
  );
}

/** Asks first where more than a serial would be lost. */
function DiscardButton({ station: { current, discard } }: { station: Station }): ReactNode {
  const t = useTranslations();
  const [asking, { open, close }] = useDisclosure();
  const atOnce = current && isBlank(current) && !current.problem;
  return (
    <>
      <Button size="lg" variant="default" disabled={!current} onClick={atOnce ? discard : open}>
        {t('units.station.discard')}
      </Button>
      {asking && current && (
        <Modal opened title={t('units.station.discardTitle', { serial: current.serial })} onClose={close}>
          <Text size="sm">{t('units.station.discardAbout')}</Text>
          <Group justify="flex-end" gap="xs" mt="sm">
            <Button variant="default" data-autofocus onClick={close}>
              {t('common.cancel')}
            </Button>
            <Button
              color="red"
              onClick={() => {
                discard();
                close();
              }}
            >
              {t('common.discardEntries')}
            </Button>
          </Group>
        </Modal>
      )}
    </>
  );
}

/** One scan, one key. The key is Space, since a scanner that sends Enter twice must not pass a unit unseen. */
export function ScanCard({ lot, station }: { lot: Lot; station: Station }): ReactNode {
  const t = useTranslations('units.station');
  const unsent = useTranslations('units.unsent');
  const problemText = useProblemText();
  const { current, known, drafts, trouble } = station;
  usePageKeys({ ' ': station.record });

  const isFaulty = ({ findings, checks }: Entry): boolean =>
    findings.length > 0 || lot.spec.checks.some((check) => isFailed(check, checks[check.id]));
  // "Good" is only ever offered for a unit that nothing speaks against.
  const mayBeGood = !known || (known.unit?.verdict === 'pass' && !current?.addition);
  const act = current && isFaulty(current) ? 'recordFaults' : mayBeGood ? 'good' : 'recordChecks';
  const inHand = current?.addition ? 'inHandAgain' : current?.unit?.photographed ? 'inHandPhotographed' : 'inHand';

  return (
    <Paper withBorder p="md">
      <Stack gap="sm">
        <Group align="flex-end" gap="sm">
          <SerialField station={station} />
          <Button size="lg" variant="default" onClick={station.takeWithoutSerial}>
            {t('withoutSerial')}
          </Button>
          <Stack gap={0} flex="3 1 200px" miw={0} aria-live="polite">
            <Text size="sm" c="dimmed">
              {t(current ? inHand : 'nothingInHand')}
            </Text>
            <Text fz={30} lh={1.2} py={7} fw={700} style={{ overflowWrap: 'anywhere' }}>
              {current?.serial ?? '–'}
            </Text>
          </Stack>
          <Button
            size="lg"
            miw={230}
            variant={act === 'recordChecks' ? 'default' : 'filled'}
            color={act === 'recordFaults' ? 'red' : undefined}
            disabled={!current}
            rightSection={<Kbd aria-hidden>{t('space')}</Kbd>}
            onClick={station.record}
          >
            {t(act)}
          </Button>
          <DiscardButton station={station} />
        </Group>
        {trouble && <Notice tone="bad">{t(trouble)}</Notice>}
        <ProblemNotice error={current?.problem} />
        {current && known && <KnownUnit lot={lot} entry={current} known={known} />}
        <SerialPast past={station.past} />
        {drafts.map((draft) => {
          const { key, serial, problem } = draft;
          const resume = (
            <Button variant="default" size="xs" maw="45%" onClick={() => station.takeInHand(serial)}>
              {t('resume', { serial })}
            </Button>
          );
          return (
            <Notice key={key} tone={problem || isFaulty(draft) ? 'bad' : 'warn'} action={resume}>
              {problem
                ? unsent('refused', { serial, why: problemText(problem) })
                : unsent(isFaulty(draft) ? 'faultsNotRecorded' : 'notRecorded', { serial })}
            </Notice>
          );
        })}
      </Stack>
    </Paper>
  );
}
