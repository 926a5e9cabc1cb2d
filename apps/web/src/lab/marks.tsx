import { IconClock, IconHourglass, IconPlayerPlay } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { TextLink } from '@/kit/links';
import { Status } from '@/kit/status';
import { testHref } from './lab-page';

const LOOKS = {
  waiting: { tone: 'neutral', icon: IconClock },
  running: { tone: 'info', icon: IconPlayerPlay },
  recovering: { tone: 'info', icon: IconHourglass },
  open: { tone: 'neutral', icon: IconClock },
  cancelled: { tone: 'neutral' },
  passed: { tone: 'good' },
  pass: { tone: 'good' },
  failed: { tone: 'bad' },
  fail: { tone: 'bad' },
  review: { tone: 'warn' },
  late: { tone: 'warn' },
  urgent: { tone: 'warn' },
  signed: { tone: 'good' },
} as const;

export function LabStatus({ state }: { state: keyof typeof LOOKS }): ReactNode {
  return <Status {...LOOKS[state]} label={useTranslations('lab.states')(state)} />;
}

export function isLate({ doneAt, dueAt }: { doneAt: string | null; dueAt: string }): boolean {
  return doneAt !== null && doneAt > dueAt;
}

export function TestLink({ test }: { test: Schemas['LabTestLabel'] }): ReactNode {
  return <TextLink href={testHref(test.id)}>{`${test.request} ${test.title}`}</TextLink>;
}
