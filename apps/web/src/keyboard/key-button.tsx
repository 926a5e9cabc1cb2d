import { Button, type ButtonProps, Kbd } from '@mantine/core';
import type { ReactNode } from 'react';
import { usePageKeys } from './use-page-keys';

/** A button that one key also presses, and that shows which. */
export function KeyButton({
  hotkey,
  onPress,
  ...props
}: ButtonProps & { hotkey: string; onPress: () => void }): ReactNode {
  usePageKeys({ [hotkey.toLowerCase()]: props.disabled || props.loading ? undefined : onPress });
  const key = (
    <Kbd size="xs" aria-hidden>
      {hotkey}
    </Kbd>
  );
  return <Button variant="default" px="xs" aria-keyshortcuts={hotkey} leftSection={key} onClick={onPress} {...props} />;
}
