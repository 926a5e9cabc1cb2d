'use client';

import { Code, Group, NativeSelect, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '@/api/client';
import { upload } from '@/api/upload';
import { DropArea } from '@/kit/drop-area';
import { Loaded } from '@/kit/loaded';
import { Section } from '@/kit/page';
import { LabPage } from '../lab-page';
import { LifeResult } from './life-result';

const EXAMPLE = 'from,to,count\n54,54,1\n100,200,3\n500,,10';
const CONFIDENCES = [80, 90, 95, 99].map((percent) => ({ value: String(percent / 100), label: `${percent}%` }));

export function LifePage(): ReactNode {
  const t = useTranslations('lab');
  const [file, setFile] = useState<File>();
  const form = useForm({ initialValues: { confidence: '0.95', decimalMark: '' } });
  const options = new URLSearchParams(Object.entries(form.values).filter(([, value]) => value)).toString();
  const analysis = useQuery({
    queryKey: ['life-data', file?.name, file?.lastModified, options],
    enabled: file !== undefined,
    meta: { live: false },
    queryFn() {
      const body = new FormData();
      if (file) body.append('files', file);
      return upload<Schemas['LifeAnalysis']>(`/api/v1/lab/life-analyses?${options}`, body);
    },
  });
  const marks = [
    { value: '', label: t('run.automatic') },
    { value: 'point', label: '1.5' },
    { value: 'comma', label: '1,5' },
  ];
  return (
    <LabPage tab="life">
      <Section title={t('life.title')}>
        <Group align="flex-start">
          <Text size="sm" flex="1 1 300px">
            {t('life.about')}
          </Text>
          <Code block>{EXAMPLE}</Code>
          <NativeSelect label={t('life.confidence')} data={CONFIDENCES} {...form.getInputProps('confidence')} />
          <NativeSelect label={t('run.options.decimalMark')} data={marks} {...form.getInputProps('decimalMark')} />
        </Group>
        <DropArea label={file?.name ?? t('run.dropFile')} onFiles={([dropped]) => setFile(dropped?.file)} />
        {file && <Loaded query={analysis}>{(life) => <LifeResult life={life} unit={life.unit ?? 'hours'} />}</Loaded>}
      </Section>
    </LabPage>
  );
}
