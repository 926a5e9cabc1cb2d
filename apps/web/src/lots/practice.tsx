import { Text } from '@mantine/core';
import { IconSchool } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { FormModal } from '@/kit/form-modal';
import { Notice } from '@/kit/notice';
import { SimulatedMark, Status } from '@/kit/status';
import type { Lot } from './use-lot';

/** Nothing for a real lot. */
export function LotMark({ lot }: { lot: Pick<Lot, 'simulated' | 'practice'> }): ReactNode {
  const t = useTranslations('lots.practice');
  if (lot.practice) return <Status tone="info" icon={IconSchool} label={t('mark')} />;
  return lot.simulated && <SimulatedMark />;
}

interface PracticeWarningProps {
  lotNumber: string;
  cause: 'bench' | 'photos';
  onConfirm: () => void;
  onClose: () => void;
}

/** Comes before anything simulated reaches a real lot. */
export function PracticeWarning({ lotNumber, cause, onConfirm, onClose }: PracticeWarningProps): ReactNode {
  const t = useTranslations('lots.practice');
  return (
    <FormModal
      title={t('title', { lotNumber })}
      submitLabel={t('confirm')}
      mutation={{ isPending: false, error: null }}
      onSubmit={onConfirm}
      onClose={onClose}
    >
      <Notice tone="warn">{t(cause, { lotNumber })}</Notice>
      <Text size="sm">
        {t('about')} {t('realGoods')}
      </Text>
    </FormModal>
  );
}
