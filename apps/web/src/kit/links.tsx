import { Anchor, Button, type ButtonProps } from '@mantine/core';
import Link from 'next/link';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';

// A static export has no dynamic segments, so a record's id goes in the query.
export const lotHref = (id: string): string => `/lot?id=${id}`;
export const inspectHref = (lotId: string): string => `/inspect?id=${lotId}`;
export const unitHref = (id: string): string => `/unit?id=${id}`;

export function useIdParam(name: string = 'id'): string {
  return useSearchParams().get(name) ?? 'none';
}

export function TextLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  // A lot number or a serial must not break at its hyphens.
  const isCode = typeof children === 'string' && /^[!-~]{1,24}$/.test(children);
  return (
    <Anchor
      component={Link}
      href={href}
      prefetch={false}
      inherit
      fw={500}
      style={isCode ? { whiteSpace: 'nowrap' } : undefined}
    >
      {children}
    </Anchor>
  );
}

export function LinkButton(props: ButtonProps & { href: string }): ReactNode {
  return <Button component={Link} prefetch={false} {...props} />;
}
