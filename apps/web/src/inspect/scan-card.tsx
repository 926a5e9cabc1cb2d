import { Button, Group, Kbd, Paper, Stack, Text, TextInput } from '@mantine/core';
import { WedgeKeys } from '@panelgate/contracts';
import { IconScan } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { TextLink, unitHref } from '@/kit/links';
import { Notice, ProblemNotice } from '@/kit/notice';
import type { Lot } from '@/lots/use-lot';
import { isFailed } from './checklist';
import type { ScanTrouble, Station } from './use-station';

function Trouble({ trouble }: { trouble: ScanTrouble }): ReactNode {
  const t = useTranslations('units.station');
  if (trouble.kind === 'no-serial') return <Notice tone="bad">{t('noSerial')}</Notice>;
  const { serial, unit } = trouble;
  return (
    <Notice tone="bad" action={unit && <TextLink href={unitHref(unit.id)}>{t('openUnit')}</TextLink>}>
      {unit ? t('scannedTwiceBy', { serial, name: unit.inspectedBy }) : t('scannedTwice', { serial })}
    </Notice>
  );
}

/** One scan, one key. The key is Space, since a scanner that sends Enter twice must not pass a unit unseen. */
export function ScanCard({ lot, station }: { lot: Lot; station: Station }): ReactNode {
  const t = useTranslations('units.station');
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState('');
  const [wedge] = useState(() => new WedgeKeys());
  const { current, drafts, trouble } = station;
  const findingCount = current?.findings.length;
  // Back to the scanner after each step. A dialog hands the focus back first.
  useEffect(() => {
    const timer = window.setTimeout(() => input.current?.focus());
    return () => window.clearTimeout(timer);
  }, [current?.key, findingCount]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const separator = wedge.down(event);
    const ends = (event.key === 'Enter' || event.key === 'Tab') && text.trim() !== '' && !event.nativeEvent.isComposing;
    const records = event.key === ' ' && text === '';
    if (separator !== null || ends || records) event.preventDefault();
    if (separator !== null) setText(text + separator);
    else if (records && !event.repeat) station.record();
    else if (ends) {
      station.scan(text);
      setText('');
    }
  };
  const faulty =
    current &&
    (current.findings.length > 0 || lot.spec.checks.some((check) => isFailed(check, current.checks[check.id])));

  return (
    <Paper withBorder p="md">
      <Stack gap="sm">
        <Group align="flex-end" gap="sm">
          <TextInput
            ref={input}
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
          <Stack gap={0} flex="3 1 80px" miw={0} aria-live="polite">
            <Text size="sm" c="dimmed">
              {t(!current ? 'nothingInHand' : current.unit?.photographed ? 'inHandPhotographed' : 'inHand')}
            </Text>
            <Text fz={30} lh="50px" fw={700} truncate>
              {current?.serial ?? '–'}
            </Text>
          </Stack>
          <Button
            size="lg"
            miw={230}
            disabled={!station.canRecord}
            rightSection={<Kbd aria-hidden>{t('space')}</Kbd>}
            onClick={station.record}
          >
            {t(faulty ? 'recordFaults' : 'good')}
          </Button>
          <Button size="lg" variant="default" disabled={!current} onClick={station.discard}>
            {t('discard')}
          </Button>
        </Group>
        {trouble && <Trouble trouble={trouble} />}
        <ProblemNotice error={current?.problem} />
        {drafts.map(({ key, serial, problem }) => {
          const resume = (
            <Button variant="default" size="xs" onClick={() => station.scan(serial)}>
              {t('resume', { serial })}
            </Button>
          );
          if (problem) return <ProblemNotice key={key} error={problem} action={resume} />;
          return (
            <Notice key={key} tone="warn" action={resume}>
              {t('notRecorded', { serial })}
            </Notice>
          );
        })}
      </Stack>
    </Paper>
  );
}
