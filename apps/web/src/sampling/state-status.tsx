import type { InspectionState } from '@panelgate/contracts';
import { type Icon, IconBan, IconCircle, IconCircleArrowDown, IconCircleArrowUp } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Status, type Tone } from '@/kit/status';

const LOOKS: Record<InspectionState, { tone: Tone; icon: Icon }> = {
  normal: { tone: 'neutral', icon: IconCircle },
  tightened: { tone: 'warn', icon: IconCircleArrowUp },
  reduced: { tone: 'good', icon: IconCircleArrowDown },
  discontinued: { tone: 'bad', icon: IconBan },
};

export function StateStatus({ state }: { state: InspectionState }): ReactNode {
  return <Status {...LOOKS[state]} label={useTranslations('sampling.states')(state)} />;
}
