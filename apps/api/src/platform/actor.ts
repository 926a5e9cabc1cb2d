import type { TokenRole } from '@panelgate/contracts';

/** Who does something: a signed-in person, a program with a token, or PanelGate itself. */
export type Actor =
  | { kind: 'user' | 'token'; id: string; name: string; role: TokenRole }
  | { kind: 'system'; id: null; name: string; role: null };

export function systemActor(name: string): Actor {
  return { kind: 'system', id: null, name, role: null };
}
