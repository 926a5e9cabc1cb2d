import { Button } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { Loaded } from '@/kit/loaded';
import { Notice, ProblemNotice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { LayoutChoices } from './layout-choices';
import { PreviewRows, STATUS_TONES } from './preview-rows';
import { ASKED, Questions } from './questions';
import { type Choices, type Preview, type Upload, usePreview } from './use-preview';

interface Props {
  upload: Upload;
  onImported: (result: Schemas['ImportResult']) => void;
}

export function ImportReview({ upload, onImported }: Props): ReactNode {
  const t = useTranslations('receiving.import');
  const say = useSentence();
  const [choices, setChoices] = useState<Choices>({});
  const query = usePreview(upload, choices);
  const run = api.useMutation('post', '/api/v1/imports', { onSuccess: onImported, onError: () => query.refetch() });
  const choose = (choice: Choices): void => setChoices({ ...choices, ...choice });
  const { fileName, content } = upload;

  const summary = ({ counts, problems }: Preview): ReactNode => (
    <>
      {(['problem', 'new', 'known'] as const).map(
        (status) =>
          counts[status] > 0 && (
            <Status key={status} tone={STATUS_TONES[status]} label={t(`counts.${status}`, { count: counts[status] })} />
          ),
      )}
      <Button
        disabled={query.isFetching || problems.length > 0 || counts.new === 0}
        loading={run.isPending}
        onClick={() => run.mutate({ body: { ...choices, fileName, content } })}
      >
        {t('run', { count: counts.new })}
      </Button>
    </>
  );

  if (query.error && Object.keys(choices).length > 0) {
    const startOver = (
      <Button variant="default" onClick={() => setChoices({})}>
        {t('resetChoices')}
      </Button>
    );
    return <ProblemNotice error={query.error} action={startOver} />;
  }
  return (
    <Loaded query={query}>
      {(preview) => (
        <>
          <Questions preview={preview} onChoose={choose} />
          {preview.problems
            .filter(({ row, code }) => row === null && !ASKED.includes(code))
            .map((problem) => (
              <Notice key={problem.message} tone="bad">
                {say(problem)}
              </Notice>
            ))}
          <ProblemNotice error={run.error} />
          {preview.layout && <LayoutChoices layout={preview.layout} choices={choices} onChoose={choose} />}
          {(preview.rows.length > 0 || preview.problems.length === 0) && (
            <Section title={fileName} actions={summary(preview)}>
              <PreviewRows
                preview={preview}
                onRow={(list, row) => choose({ [list]: [...(choices[list] ?? []), row] })}
              />
            </Section>
          )}
        </>
      )}
    </Loaded>
  );
}
