import { Checkbox, Paper, SimpleGrid, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { EvidenceList, useFindingLine } from '@/attempts/evidence';
import { useFormats } from '@/i18n/use-formats';
import type { Lot } from '@/lots/use-lot';

export interface Rivals {
  unit: Schemas['Unit'];
  second: Schemas['Unit']['attempts'][number];
  spec: Lot['spec'];
}

interface TwoRecordsProps extends Rivals {
  /** In a merge: the places of the second's findings that are defects of their own. */
  ticks?: { places: number[]; onChange: (places: number[]) => void };
}

/** What a unit has on record, beside the attempt that waits to join it. */
export function TwoRecords({ unit, second, spec, ticks }: TwoRecordsProps): ReactNode {
  const t = useTranslations('concerns');
  const formats = useFormats();
  const lineOf = useFindingLine();
  const standing = unit.findings.filter(({ status }) => status === 'standing');
  const joined = unit.attempts.filter(({ state }) => state === 'joined');
  const names = [...new Set(joined.map(({ by }) => by))].join(', ') || unit.inspectedBy;
  const record = (title: string, at: string | undefined, content: ReactNode): ReactNode => (
    <Paper component="fieldset" aria-label={title} withBorder p="xs" m={0} miw={0}>
      <Stack gap={4}>
        <Text size="sm" fw={600}>
          {title}
        </Text>
        {at && (
          <Text size="xs" c="dimmed">
            {formats.time(at)}
          </Text>
        )}
        {content}
      </Stack>
    </Paper>
  );
  const tickable = ticks !== undefined && second.findings.length > 0;
  return (
    <SimpleGrid type="container" cols={{ base: 1, '480px': 2 }} spacing="xs">
      {record(
        t('first', { by: names }),
        joined[0]?.at,
        <EvidenceList
          evidence={{ findings: standing.map(({ finding }) => finding), checks: unit.checks }}
          spec={spec}
          empty={t('nothingFound')}
        />,
      )}
      {record(
        t('second', { by: second.by }),
        second.at,
        <>
          <EvidenceList
            evidence={tickable ? { ...second, findings: [] } : second}
            spec={spec}
            empty={tickable ? undefined : t('nothingFound')}
          />
          {tickable &&
            second.findings.map((finding, place) => {
              const like = standing.find(({ id }) => id === second.repeats[place]);
              const others = ticks.places.filter((other) => other !== place);
              return (
                <Stack key={place} gap={2} mt={4}>
                  <Text size="sm">{lineOf(finding)}</Text>
                  <Checkbox
                    label={t('different')}
                    aria-label={`${t('different')}: ${lineOf(finding)}`}
                    description={like && t('looksLike', { finding: lineOf(like.finding) })}
                    checked={ticks.places.includes(place)}
                    onChange={({ currentTarget }) =>
                      ticks.onChange(currentTarget.checked ? [...others, place] : others)
                    }
                  />
                </Stack>
              );
            })}
        </>,
      )}
    </SimpleGrid>
  );
}
