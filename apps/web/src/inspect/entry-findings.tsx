import { CloseButton, Group, Text } from '@mantine/core';
import type { PanelGeometry, PointMm } from '@panelgate/contracts';
import { useMutation } from '@tanstack/react-query';
import { del, set } from 'idb-keyval';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { fieldsAt } from '@/findings/finding-fields';
import { type EnteredFinding, FindingForm } from '@/findings/finding-form';
import { PanelOutline } from '@/findings/panel-outline';
import { useFindingText } from '@/findings/use-finding-text';
import { Section } from '@/kit/page';
import { type Entry, newKey } from '@/unsent/entry';

interface EntryFindingsProps {
  entry: Entry | undefined;
  geometry: PanelGeometry;
  onChange: (findings: Entry['findings']) => void;
}

export function EntryFindings({ entry, geometry, onChange }: EntryFindingsProps): ReactNode {
  const t = useTranslations();
  const textOf = useFindingText();
  const [point, setPoint] = useState<PointMm>();
  const findings = entry?.findings ?? [];
  const keep = useMutation({
    mutationFn: async ({ finding, photo }: EnteredFinding) => {
      const photoKey = photo ? newKey() : undefined;
      if (photoKey) await set(photoKey, photo);
      onChange([...findings, { finding, photoKey }]);
      setPoint(undefined);
    },
  });
  const remove = (index: number): void => {
    const photoKey = findings[index]?.photoKey;
    if (photoKey) void del(photoKey);
    onChange(findings.toSpliced(index, 1));
  };
  return (
    <Section title={t('units.findings')}>
      <Text size="sm" c="dimmed">
        {t('units.station.clickToAdd')}
      </Text>
      <PanelOutline
        geometry={geometry}
        label={t('units.form.add')}
        marks={findings.map(({ finding }, index) => ({ finding, number: index + 1, weight: 'noted' }))}
        onPick={entry && setPoint}
      />
      {findings.map(({ finding, photoKey }, index) => {
        const { kind, detail } = textOf(finding);
        return (
          <Group key={index} gap="xs" wrap="nowrap" justify="space-between">
            <Text size="sm">
              <b>
                {index + 1}. {kind}
              </b>{' '}
              {detail} {photoKey && `· ${t('units.review.ownPhoto')}`}
            </Text>
            <CloseButton size="lg" aria-label={t('common.remove')} onClick={() => remove(index)} />
          </Group>
        );
      })}
      {point && (
        <FindingForm
          geometry={geometry}
          initial={fieldsAt(point, geometry)}
          mutation={keep}
          onSubmit={keep.mutate}
          onClose={() => setPoint(undefined)}
        />
      )}
    </Section>
  );
}
