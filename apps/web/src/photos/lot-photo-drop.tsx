import { Group, Progress, Stack, Text, TextInput } from '@mantine/core';
import { useListState } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { useProblemText } from '@/i18n/sentences';
import type { DroppedFile } from '@/kit/drop-area';
import { FormModal } from '@/kit/form-modal';
import { Notice } from '@/kit/notice';
import { Status } from '@/kit/status';
import type { Lot } from '@/lots/use-lot';
import { sameSerial } from '@/units/serials';
import { groupByUnit, type UnitFiles } from './group-files';
import { PhotoDrop } from './photo-drop';
import { sendPhotos } from './send-photos';

interface Upload extends UnitFiles<DroppedFile> {
  progress?: number | undefined;
  sent?: boolean;
  error?: unknown;
}

function UploadForm({ lot, units, onClose }: { lot: Lot; units: Upload[]; onClose: () => void }): ReactNode {
  const t = useTranslations('units.drop');
  const problemText = useProblemText();
  const [uploads, { setItemProp }] = useListState(units);
  const repeated = (index: number): boolean =>
    uploads.slice(0, index).some(({ serial }) => serial !== '' && sameSerial(serial, uploads[index]?.serial ?? ''));

  /** One after the other, so that the order of the folders is the order of the draw. A refused unit stops no other. */
  const sendAll = async (): Promise<boolean> => {
    let allSent = true;
    for (const [index, { serial, files, sent }] of uploads.entries()) {
      if (sent) continue;
      setItemProp(index, 'error', undefined);
      try {
        await sendPhotos(lot.id, serial, files, (progress) => setItemProp(index, 'progress', progress));
        setItemProp(index, 'sent', true);
      } catch (error) {
        setItemProp(index, 'error', error);
        allSent = false;
      }
      setItemProp(index, 'progress', undefined);
    }
    return allSent;
  };
  const send = useMutation({ mutationFn: sendAll, onSuccess: (allSent) => allSent && onClose() });
  const submit = (): void => (uploads.some((_, index) => repeated(index)) ? undefined : send.mutate());

  return (
    <FormModal
      title={t('title')}
      size="lg"
      submitLabel={t('send', { count: uploads.filter(({ sent }) => !sent).length })}
      mutation={send}
      onSubmit={submit}
      onClose={onClose}
    >
      {uploads.map(({ serial, files, progress, sent, error }, index) => (
        <Stack key={files[0]?.path} gap={4}>
          <Group align="flex-end" gap="sm">
            <TextInput
              label={t('serialFor', { count: files.length, first: files[0]?.path ?? '' })}
              required
              flex={1}
              data-scan="serial"
              data-longest={100}
              data-autofocus={serial === '' || undefined}
              disabled={sent || send.isPending}
              value={serial}
              error={repeated(index) && t('repeated')}
              onChange={(event) => setItemProp(index, 'serial', event.currentTarget.value)}
            />
            {sent && <Status tone="good" label={t('sent')} />}
          </Group>
          {progress !== undefined && <Progress value={progress * 100} aria-label={serial} />}
          {!sent && !send.isPending && lot.units.some((unit) => unit.analysis && sameSerial(unit.serial, serial)) && (
            <Text size="xs">{t('retaken')}</Text>
          )}
          {!sent && lot.units.some((unit) => unit.standingDefect && sameSerial(unit.serial, serial)) && (
            <Notice tone="warn">{t('defectStays')}</Notice>
          )}
          {Boolean(error) && <Notice tone="bad">{problemText(error)}</Notice>}
        </Stack>
      ))}
    </FormModal>
  );
}

/** Takes one unit's photos or a whole lot's folders, and shows whose each is before sending. */
export function LotPhotoDrop({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('units.drop');
  const [units, setUnits] = useState<Upload[]>();
  return (
    <>
      <PhotoDrop lot={lot} folders label={t('lotHint')} onFiles={(files) => setUnits(groupByUnit(files))} />
      {units?.length === 0 && <Notice tone="warn">{t('noPhotos')}</Notice>}
      {units && units.length > 0 && <UploadForm lot={lot} units={units} onClose={() => setUnits(undefined)} />}
    </>
  );
}
