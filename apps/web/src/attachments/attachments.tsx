import { Anchor, Box, Button, FileButton, Group, Image, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { type ReactNode, useRef, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { upload } from '@/api/upload';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { ProblemNotice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { ReasonForm } from '@/kit/reason-form';

type Item = Schemas['Attachments']['items'][number];

const PICTURES = /\.(jpe?g|png|webp|tiff?|bmp)$/i;

function Attachment({ item, onWithdraw }: { item: Item; onWithdraw: (() => void) | undefined }): ReactNode {
  const t = useTranslations('corrections.files');
  const formats = useFormats();
  const { id, fileName, addedBy, addedAt, withdrawn } = item;
  const href = `/api/v1/attachments/${id}`;
  return (
    <Group component="li" gap="sm" wrap="nowrap">
      {PICTURES.test(fileName) && !withdrawn && (
        <Anchor href={`${href}?size=preview`} target="_blank" aria-label={t('view', { fileName })}>
          <Image src={`${href}?size=preview`} alt="" w={56} h={42} radius="sm" loading="lazy" />
        </Anchor>
      )}
      <Box flex={1} miw={0} style={{ overflowWrap: 'anywhere' }}>
        <Anchor href={href} download size="sm" fw={500} td={withdrawn ? 'line-through' : undefined}>
          {fileName}
        </Anchor>
        <Text size="xs" c="dimmed">
          {[addedBy, formats.time(addedAt), withdrawn && t('withdrawn', { reason: withdrawn })]
            .filter(Boolean)
            .join(' · ')}
        </Text>
      </Box>
      {onWithdraw && !withdrawn && (
        <Button variant="subtle" size="xs" aria-label={`${t('withdraw')}: ${fileName}`} onClick={onWithdraw}>
          {t('withdraw')}
        </Button>
      )}
    </Group>
  );
}

/** The photos and documents of a lot, a unit or a nonconformance. */
export function AttachmentList({ of, id }: { of: 'lots' | 'units' | 'nonconformances'; id: string }): ReactNode {
  const t = useTranslations('corrections.files');
  const adds = useMay()('inspect');
  const [wrong, setWrong] = useState<Item>();
  const items = api.useQuery('get', `/api/v1/${of}/{id}/attachments`, { params: { path: { id } } }).data?.items ?? [];
  const withdraw = api.useMutation('post', '/api/v1/attachments/{id}/withdrawal', {
    onSuccess: () => setWrong(undefined),
  });
  const [resetFiles, resetCamera] = [useRef<() => void>(null), useRef<() => void>(null)];
  const send = useMutation({
    // Otherwise choosing the same file again would do nothing.
    onSettled: () => [resetFiles, resetCamera].forEach((reset) => reset.current?.()),
    // One at a time, so that a file that is refused costs none of those before it.
    mutationFn: async (files: File[]) => {
      for (const file of files) {
        const form = new FormData();
        form.append('files', file);
        await upload(`/api/v1/${of}/${id}/attachments`, form);
      }
    },
  });
  return (
    <>
      {items.length === 0 && !adds && (
        <Text size="sm" c="dimmed">
          {t('none')}
        </Text>
      )}
      {items.length > 0 && (
        <Stack component="ul" gap="xs" m={0} p={0}>
          {items.map((item) => (
            <Attachment key={item.id} item={item} onWithdraw={adds ? () => setWrong(item) : undefined} />
          ))}
        </Stack>
      )}
      {adds && (
        <Group gap="xs">
          <FileButton
            resetRef={resetFiles}
            multiple
            inputProps={{ 'aria-label': t('attach') }}
            onChange={(files) => files.length > 0 && send.mutate(files)}
          >
            {(props) => (
              <Button variant="default" size="xs" loading={send.isPending} {...props}>
                {t('attach')}
              </Button>
            )}
          </FileButton>
          <FileButton
            resetRef={resetCamera}
            accept="image/*"
            capture="environment"
            inputProps={{ 'aria-label': t('takePhoto') }}
            onChange={(file) => file && send.mutate([file])}
          >
            {(props) => (
              <Button variant="default" size="xs" {...props}>
                {t('takePhoto')}
              </Button>
            )}
          </FileButton>
        </Group>
      )}
      <ProblemNotice error={send.error} />
      {wrong && (
        <ReasonForm
          title={t('withdraw')}
          about={t('withdrawAbout', { fileName: wrong.fileName })}
          mutation={withdraw}
          onSubmit={(reason) => withdraw.mutate({ params: { path: { id: wrong.id } }, body: { reason } })}
          onClose={() => setWrong(undefined)}
        />
      )}
    </>
  );
}

export function AttachmentsCard(props: Parameters<typeof AttachmentList>[0]): ReactNode {
  return (
    <Section title={useTranslations('corrections.files')('title')}>
      <AttachmentList {...props} />
    </Section>
  );
}
