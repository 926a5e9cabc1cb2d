import type { Analysis, MessageParams, RefusalKind, MessageCode } from '@panelgate/contracts';

/** What a thread tells the pool about its unit. An error's class does not survive the crossing, so a refusal is spelt out. */
export type ThreadMessage =
  | { type: 'progress'; fraction: number }
  | { type: 'done'; analysis: Analysis }
  | { type: 'refused'; kind: RefusalKind; code: MessageCode; message: string; params: MessageParams };
