import type { Readable } from 'node:stream';
import { applyDecorators, HttpCode, StreamableFile } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { z } from 'zod';
import { invalidFieldSchema } from './invalid-fields.js';

export const problemSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.string(),
    params: z.record(z.string(), z.union([z.string(), z.number()])),
    /** What was sent is on record all the same, where a person will see it. */
    kept: z.literal(true).optional(),
    /** With `invalid-input`: the fields that are missing or malformed. */
    fields: z.array(invalidFieldSchema).optional(),
  })
  .meta({ id: 'Problem' });
export type Problem = z.infer<typeof problemSchema>;

function documented(summary: string, status: number, response: MethodDecorator): MethodDecorator {
  const content = { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } };
  const problem = ApiResponse({ status: 'default', description: 'RFC 9457 problem details', content });
  return applyDecorators(ApiOperation({ summary }), HttpCode(status), response, problem);
}

/** Declares a route's answer, for the OpenAPI document and the dashboard's typed client. */
export function Answers(schema: z.ZodType, summary: string, status: number = 200): MethodDecorator {
  return documented(summary, status, ApiResponse({ status, description: summary, standardSchema: schema }));
}

export function AnswersNothing(summary: string): MethodDecorator {
  return documented(summary, 204, ApiResponse({ status: 204, description: 'Done' }));
}

export function AnswersFile(mediaTypes: string[], summary: string): MethodDecorator {
  const content = Object.fromEntries(
    mediaTypes.map((type) => [type, { schema: { type: 'string', format: 'binary' } }]),
  );
  return documented(summary, 200, ApiResponse({ status: 200, description: summary, content }));
}

/** A file to save under a name that may hold users' text. `inline` lets the browser show it instead. */
export function download(
  content: Uint8Array | Readable,
  type: string,
  fileName: string,
  disposition: 'attachment' | 'inline' = 'attachment',
): StreamableFile {
  const name = fileName.replace(/[\p{Cc}\p{Cs}/\\:*?"<>|]/gu, '_');
  const ascii = name.replace(/[^\w .()+-]/g, '_');
  const encoded = encodeURIComponent(name).replace(/['()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  const options = { type, disposition: `${disposition}; filename="${ascii}"; filename*=UTF-8''${encoded}` };
  return content instanceof Uint8Array ? new StreamableFile(content, options) : new StreamableFile(content, options);
}
