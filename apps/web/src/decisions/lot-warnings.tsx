import type { ReactNode } from 'react';
import { useSentence } from '@/i18n/sentences';
import { Notice } from '@/kit/notice';
import type { Lot } from '@/lots/use-lot';

export function LotWarnings({ warnings }: { warnings: Lot['warnings'] }): ReactNode {
  const say = useSentence();
  return warnings.map((warning, index) => (
    <Notice key={index} tone="warn">
      {say(warning)}
    </Notice>
  ));
}
