import { Param } from '@nestjs/common';
import { lineOfText, Refusal } from '@panelgate/contracts';
import { z } from 'zod';

/** A word to look for in a query string. */
export const lookupText = lineOfText(200);

/** Prisma passes `contains` on to LIKE, where these characters are wildcards. */
export function literalPattern(text: string): string {
  return text.replace(/[\\%_]/g, '\\$&');
}

/** A record's id in the path. What is no id names no record, so it is not found. */
export function IdParam(name: string = 'id'): ParameterDecorator {
  return Param(name, {
    transform: (value: string): string => {
      if (z.guid().safeParse(value).success) return value.toLowerCase();
      throw new Refusal('not-found', 'not-found', 'There is no record with that id.', { what: 'record' });
    },
  });
}
