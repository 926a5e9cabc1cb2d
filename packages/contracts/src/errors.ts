import type { z } from 'zod';
import type { MessageCode } from './message-codes.js';

/** What went wrong, in terms that both the command line and HTTP can translate. */
export type RefusalKind =
  'invalid' | 'unauthenticated' | 'forbidden' | 'not-found' | 'conflict' | 'too-large' | 'rate-limited' | 'unavailable';

/** Values for the message catalogue's placeholders. */
export type MessageParams = Record<string, string | number>;

/**
 * An expected failure whose message is one line for a person. `code` is stable: programs branch on it, and the
 * dashboard looks its translation up by it.
 */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly kind: RefusalKind,
    readonly code: MessageCode,
    message: string,
    readonly params: MessageParams = {},
  ) {
    super(message);
  }
}

/** Input that is malformed in a way that has no code of its own. Other languages quote `problems` in English. */
export function invalidInput(problems: string): Refusal {
  return new Refusal('invalid', 'invalid-input', problems, { problems });
}

const ISSUES_SHOWN = 5;

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** One line that names each bad field. */
export function describeIssues(issues: readonly Issue[]): string {
  const shown = issues.slice(0, ISSUES_SHOWN).map(({ path = [], message }) => {
    const field = path.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');
    return field ? `${field}: ${message}` : message;
  });
  if (issues.length > ISSUES_SHOWN) shown.push(`and ${issues.length - ISSUES_SHOWN} more`);
  return shown.join('; ');
}

/** Validates outside input. `source` says where it came from, such as a file's name. */
export function parseInput<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  source?: string,
): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const problem = describeIssues(parsed.error.issues);
  throw invalidInput(source ? `${source}: ${problem}` : problem);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
