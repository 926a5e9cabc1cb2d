import { Anchor, Group, Paper, Stack, Text, UnstyledButton } from '@mantine/core';
import { IconEyeCheck } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import type { MarkedFinding } from '@/findings/finding-marks';
import { useFindingText } from '@/findings/use-finding-text';
import { useFormats } from '@/i18n/use-formats';
import { Empty } from '@/kit/loaded';
import { Status } from '@/kit/status';

export type ListedFinding = MarkedFinding & { record: Schemas['FindingRecord'] };

/** A long list shows the part around the selected finding. */
const SHOWN = 40;

function isConfirmed({ status, reviews }: Schemas['FindingRecord']): boolean {
  return status === 'standing' && reviews.at(-1)?.action === 'confirm';
}

function Provenance({ record }: { record: Schemas['FindingRecord'] }): ReactNode {
  const t = useTranslations('units.review');
  const formats = useFormats();
  return (
    <Text size="xs" c="dimmed">
      {record.createdBy ? t(record.replacesId ? 'correctedBy' : 'addedBy', { name: record.createdBy }) : t('byMachine')}
      {record.reviews.map(
        ({ action, by, at, reason }) =>
          ` · ${t(`actions.${action}`)}: ${by}, ${formats.time(at)}${reason ? `, ${reason}` : ''}`,
      )}
      {record.hasPhoto && (
        <Anchor href={`/api/v1/findings/${record.id}/photo?size=full`} target="_blank" inherit ml="xs">
          {t('ownPhoto')}
        </Anchor>
      )}
    </Text>
  );
}

interface FindingListProps {
  findings: ListedFinding[];
  onSelect: (id: string) => void;
  /** Shown inside the selected finding. */
  children: ReactNode;
}

export function FindingList({ findings, onSelect, children }: FindingListProps): ReactNode {
  const t = useTranslations('units.review');
  const textOf = useFindingText();
  if (findings.length === 0) return <Empty>{t('noFindings')}</Empty>;
  const start = Math.max(0, findings.findIndex((listed) => listed.selected) - SHOWN / 2);
  return (
    <Stack gap={4}>
      {findings.slice(start, start + SHOWN).map(({ record, number, weight, selected }) => {
        const { kind, detail } = textOf(record.finding);
        return (
          <Paper key={record.id} p={6} radius="sm" bd={`2px solid ${selected ? 'var(--tone-info)' : 'transparent'}`}>
            <Stack gap={6}>
              <UnstyledButton aria-pressed={selected} onClick={() => onSelect(record.id)}>
                <Group component="span" gap="xs">
                  <Text span size="sm" fw={600} td={record.status === 'standing' ? undefined : 'line-through'}>
                    {number}. {kind}
                  </Text>
                  {weight !== 'noted' && (
                    <Status tone={weight === 'violation' ? 'bad' : 'warn'} label={t(`weights.${weight}`)} />
                  )}
                  {isConfirmed(record) && <Status tone="info" icon={IconEyeCheck} label={t('actions.confirm')} />}
                  {record.missed && record.status === 'standing' && <Status tone="warn" label={t('missed')} />}
                  {record.status !== 'standing' && <Status tone="neutral" label={t(`statuses.${record.status}`)} />}
                </Group>
                <Text span display="block" size="xs">
                  {detail}
                </Text>
              </UnstyledButton>
              {selected && <Provenance record={record} />}
              {selected && children}
            </Stack>
          </Paper>
        );
      })}
      {findings.length > SHOWN && <Empty>{t('partOfList', { shown: SHOWN, count: findings.length })}</Empty>}
    </Stack>
  );
}
