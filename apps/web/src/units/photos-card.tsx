import { Anchor, Group, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import type { DroppedFile } from '@/kit/drop-area';
import { Notice, ProblemNotice } from '@/kit/notice';
import { Section } from '@/kit/page';
import type { Lot } from '@/lots/use-lot';
import { PhotoDrop } from '@/photos/photo-drop';
import { sendPhotos } from '@/photos/send-photos';

const HASH_SHOWN = 8;

function AnalysisRecord({
  analysis: { queuedAt, queuedBy, photos, result },
}: {
  analysis: Schemas['Analysis'];
}): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  const { uniformity } = result ?? {};
  const proposed = result?.photos.filter((photo) => photo.proposed) ?? [];
  return (
    <Stack gap={4}>
      <Text size="sm">
        {formats.time(queuedAt)} · {queuedBy}
        {result &&
          ` · ${t('units.engine', { version: result.engine.version, seconds: formats.number(result.elapsedMs / 1000, 1) })}`}
      </Text>
      <Group gap="2px 16px">
        {photos.map(({ id, name, hash }) => (
          <Anchor key={id} href={`/api/v1/photos/${id}`} size="xs" title={`SHA-256 ${hash}`}>
            {name} ({hash.slice(0, HASH_SHOWN)})
          </Anchor>
        ))}
      </Group>
      {uniformity && (
        <Text size="xs">
          {t(uniformity.relative ? 'units.uniformityRelative' : 'units.uniformity', {
            five: uniformity.fivePoint,
            nine: uniformity.ninePoint,
          })}
        </Text>
      )}
      {proposed.length > 0 && (
        <Notice tone="info">
          {t('units.proposed', {
            list: proposed.map(({ name, pattern }) => `${name} = ${t(`common.patterns.${pattern}`)}`).join(', '),
          })}
        </Notice>
      )}
    </Stack>
  );
}

/** Every set of photos that was analysed, newest first, and the place to drop more. */
export function PhotosCard({ unit, lot, editable }: { unit: Schemas['Unit']; lot: Lot; editable: boolean }): ReactNode {
  const t = useTranslations('units');
  const send = useMutation({ mutationFn: (files: DroppedFile[]) => sendPhotos(unit.lotId, unit.serial, files) });
  const takesPhotos = editable && unit.purpose !== 'readout';
  if (!takesPhotos && unit.analyses.length === 0) return null;
  const hint = send.isPending ? 'sending' : unit.analyses.length > 0 ? 'retakeHint' : 'unitHint';
  return (
    <Section title={t('photos')}>
      {takesPhotos && <PhotoDrop lot={lot} label={t(`drop.${hint}`)} onFiles={send.mutate} />}
      {takesPhotos && unit.standingDefect && <Text size="sm">{t('drop.defectStays')}</Text>}
      <ProblemNotice error={send.error} />
      {unit.analyses.map((analysis) => (
        <AnalysisRecord key={analysis.id} analysis={analysis} />
      ))}
    </Section>
  );
}
