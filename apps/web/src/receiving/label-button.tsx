import { Button, type ButtonProps } from '@mantine/core';
import { IconQrcode } from '@tabler/icons-react';
import type { ReactNode } from 'react';

export const MOST_LOTS_PER_PRINT = 100;

/** Opens the lots' labels as a PDF: hold, accepted or rejected, as their stock stands. */
export function LabelButton({ lotIds, ...props }: ButtonProps & { lotIds: string[] }): ReactNode {
  const href = `/api/v1/stock-labels?lots=${lotIds.join(',')}`;
  return (
    <Button
      component="a"
      href={href}
      target="_blank"
      variant="default"
      leftSection={<IconQrcode size={18} aria-hidden />}
      {...props}
    />
  );
}
