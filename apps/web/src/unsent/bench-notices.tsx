import { Button, CloseButton, Group, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { usePathname } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { useProblemText } from '@/i18n/sentences';
import { inspectHref, lotHref, TextLink, useIdParam } from '@/kit/links';
import { Notice } from '@/kit/notice';
import type { Unreadable } from './bench-store';
import { KeptText } from './kept-text';
import { useBench } from './use-bench';

const SERIALS_SHOWN = 5;

function UnreadableNotice({ item, onRemove }: { item: Unreadable; onRemove: () => void }): ReactNode {
  const t = useTranslations();
  const [saved, setSaved] = useState(false);
  const href = `data:text/plain;charset=utf-8,${encodeURIComponent(item.text)}`;
  return (
    <Notice tone="bad">
      {t(item.newer ? 'units.unsent.newer' : 'units.unsent.damaged')}
      <Group gap="xs" mt={6}>
        <Button
          component="a"
          href={href}
          download="unsent-units.txt"
          variant="default"
          size="xs"
          onClick={() => setSaved(true)}
        >
          {t('units.unsent.saveCopy')}
        </Button>
        {saved && (
          <Button variant="default" size="xs" onClick={onRemove}>
            {t('common.remove')}
          </Button>
        )}
      </Group>
    </Notice>
  );
}

/** Above every page: whatever in this browser's store needs a person. */
export function BenchNotices(): ReactNode {
  const t = useTranslations('units.unsent');
  const problemText = useProblemText();
  const { store, entries, kept, unreadable, others } = useBench();
  const [path, id] = [usePathname(), useIdParam()];
  // A lot's bench shows its own drafts.
  const drafts = entries.filter(({ state, lotId }) => state === 'draft' && !(path === '/inspect' && lotId === id));
  if (drafts.length + kept.length + unreadable.length + others.length === 0) return null;
  return (
    <Stack gap="xs" mb="md" maw={1500} aria-live="polite">
      {drafts.map(({ key, serial, lotId, problem }) => (
        <Notice key={key} tone={problem ? 'bad' : 'warn'}>
          {problem ? t('refused', { serial, why: problemText(problem) }) : t('notRecorded', { serial })}{' '}
          <u>
            <TextLink href={inspectHref(lotId)}>{t('toBench')}</TextLink>
          </u>
        </Notice>
      ))}
      {kept.map((note) => (
        <Notice key={note.key} tone="warn" action={<CloseButton onClick={() => store.dismissKept(note.key)} />}>
          <KeptText note={note} />{' '}
          <u>
            <TextLink href={lotHref(note.lotId)}>{t('toLot')}</TextLink>
          </u>
        </Notice>
      ))}
      {unreadable.map((item) => (
        <UnreadableNotice key={item.name} item={item} onRemove={() => store.removeUnreadable(item.name)} />
      ))}
      {others.map(({ userId, name, serials }) => (
        <Notice key={userId} tone="warn">
          {t('ofAnother', {
            name: name ?? t('anotherUser'),
            count: serials.length,
            serials: serials.slice(0, SERIALS_SHOWN).join(', ') + (serials.length > SERIALS_SHOWN ? ', …' : ''),
          })}
        </Notice>
      ))}
    </Stack>
  );
}
