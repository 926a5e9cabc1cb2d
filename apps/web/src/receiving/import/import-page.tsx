'use client';

import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '@/api/client';
import { DropArea, type DroppedFile } from '@/kit/drop-area';
import { LinkButton } from '@/kit/links';
import { Notice } from '@/kit/notice';
import { Page } from '@/kit/page';
import { ReceivedLots } from '../received-lots';
import { ImportReview } from './import-review';
import { readUpload, type Upload } from './use-preview';

const LARGEST_MB = 10;

type Step =
  | { name: 'choose'; trouble?: 'oneFile' | 'tooLarge' | 'unreadable' }
  | { name: 'review'; upload: Upload }
  | { name: 'done'; result: Schemas['ImportResult'] };

async function stepAfter([first, second]: DroppedFile[]): Promise<Step> {
  if (!first || second) return { name: 'choose', trouble: 'oneFile' };
  if (first.file.size > LARGEST_MB * 2 ** 20) return { name: 'choose', trouble: 'tooLarge' };
  return readUpload(first.file).then(
    (upload) => ({ name: 'review', upload }),
    () => ({ name: 'choose', trouble: 'unreadable' }),
  );
}

export function ImportPage(): ReactNode {
  const t = useTranslations('receiving.import');
  const [step, setStep] = useState<Step>({ name: 'choose' });
  const byHand = (
    <LinkButton href="/receive" variant="default">
      {t('oneLot')}
    </LinkButton>
  );
  return (
    <Page title={t('title')} about={t('about')} actions={byHand}>
      <DropArea label={t('drop', { limit: LARGEST_MB })} onFiles={(files) => void stepAfter(files).then(setStep)} />
      {step.name === 'choose' && step.trouble && <Notice tone="bad">{t(step.trouble, { limit: LARGEST_MB })}</Notice>}
      {step.name === 'review' && (
        <ImportReview
          key={step.upload.chosenAt}
          upload={step.upload}
          onImported={(result) => setStep({ name: 'done', result })}
        />
      )}
      {step.name === 'done' && (
        <>
          <Notice tone="good">
            {t('done', { count: step.result.lots.length, known: step.result.alreadyReceived })}
          </Notice>
          <ReceivedLots lots={step.result.lots} />
        </>
      )}
    </Page>
  );
}
