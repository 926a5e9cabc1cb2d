import { Button } from '@mantine/core';
import { type ReactNode, useState } from 'react';

interface Dialogs<Name> {
  opened: Name | undefined;
  close: () => void;
  /** The button that opens a dialog. */
  button: (name: Name, label: string) => ReactNode;
}

/** For a card whose buttons each open a dialog. */
export function useDialogs<Name extends string>(size: 'xs' | 'sm' = 'sm'): Dialogs<Name> {
  const [opened, setOpened] = useState<Name>();
  return {
    opened,
    close: () => setOpened(undefined),
    button: (name, label) => (
      <Button variant="default" size={size} onClick={() => setOpened(name)}>
        {label}
      </Button>
    ),
  };
}
