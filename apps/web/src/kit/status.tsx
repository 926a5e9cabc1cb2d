import { Group, Text } from '@mantine/core';
import {
  type Icon,
  IconAlertTriangle,
  IconCircleCheck,
  IconCircleDashed,
  IconCircleX,
  IconFlask,
  IconInfoCircle,
} from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';

export type Tone = 'neutral' | 'good' | 'warn' | 'bad' | 'info';

export const TONE_ICONS: Record<Tone, Icon> = {
  neutral: IconCircleDashed,
  good: IconCircleCheck,
  warn: IconAlertTriangle,
  bad: IconCircleX,
  info: IconInfoCircle,
};

/** A colour that reads in light and in dark. */
export function toneColour(tone: Tone): string {
  return `var(--tone-${tone})`;
}

interface StatusProps {
  tone: Tone;
  label: string;
  icon?: Icon | undefined;
  /** To be read at arm's length. */
  large?: boolean | undefined;
  /** Stands for the label on a narrow screen, where the header has no room for it. */
  short?: string | undefined;
}

/** A state as shape, words and colour together: never colour alone. */
export function Status({ tone, label, icon: Shape = TONE_ICONS[tone], large, short }: StatusProps): ReactNode {
  return (
    <Group
      component="span"
      className="toned"
      display="inline-flex"
      gap={large ? 8 : 4}
      px={large ? 14 : 8}
      py={large ? 6 : 2}
      bdrs="sm"
      wrap="nowrap"
      style={{ '--tone': toneColour(tone), verticalAlign: 'middle', flexShrink: 0, whiteSpace: 'nowrap' }}
    >
      <Shape size={large ? 26 : 15} aria-hidden />
      <Text span fw={600} fz={large ? 22 : 13} className={short === undefined ? undefined : 'wide-only'}>
        {label}
      </Text>
      {short && (
        <Text span fw={600} fz={13} hiddenFrom="md" aria-hidden>
          {short}
        </Text>
      )}
    </Group>
  );
}

export function SimulatedMark(): ReactNode {
  return <Status tone="info" icon={IconFlask} label={useTranslations('common')('simulated')} />;
}
