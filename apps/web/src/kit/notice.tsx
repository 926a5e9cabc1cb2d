import { Box, Group } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { type ReactNode, useState } from 'react';
import { useProblemText } from '@/i18n/sentences';
import { useRefusedFields } from './field-errors/use-refused-fields';
import { type Tone, TONE_ICONS, toneColour } from './status';

/** A sentence that needs to be seen, perhaps with a button. */
export function Notice({ tone, action, children }: { tone: Tone; action?: ReactNode; children: ReactNode }): ReactNode {
  const Shape = TONE_ICONS[tone];
  return (
    <Group
      className="toned"
      role={tone === 'bad' ? 'alert' : undefined}
      p="sm"
      gap="sm"
      bdrs="sm"
      wrap="nowrap"
      style={{ '--tone': toneColour(tone) }}
    >
      <Shape size={20} aria-hidden style={{ flexShrink: 0 }} />
      <Box flex={1} miw={0} fz="sm" fw={500} style={{ overflowWrap: 'anywhere' }}>
        {children}
      </Box>
      {action}
    </Group>
  );
}

/** Why a call failed; nothing while `error` is empty. In a form, what is about a field is said beside that field. */
export function ProblemNotice({ error, action }: { error: unknown; action?: ReactNode }): ReactNode {
  const problemText = useProblemText();
  const [place, setPlace] = useState<HTMLElement | null>(null);
  const isSaid = useRefusedFields(error, action ? null : place);
  if (!error) return null;
  return (
    <div ref={setPlace} hidden={isSaid}>
      {!isSaid && (
        <Notice tone="bad" action={action}>
          {problemText(error)}
        </Notice>
      )}
    </div>
  );
}

/** An `onError` for a mutation that has no form in which to show its problem. */
export function useProblemToast(): (error: unknown) => void {
  const problemText = useProblemText();
  return (error) => void notifications.show({ color: 'red', message: problemText(error), autoClose: 10_000 });
}
