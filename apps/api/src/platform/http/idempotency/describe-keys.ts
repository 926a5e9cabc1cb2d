import type { OpenAPIObject } from '@nestjs/swagger';

/** Adds the header to every POST that needs a sign-in. */
export function describeIdempotencyKeys(document: OpenAPIObject): void {
  for (const { post } of Object.values(document.paths)) {
    if (!post?.security) continue;
    post.parameters ??= [];
    post.parameters.push({
      name: 'Idempotency-Key',
      in: 'header',
      description: 'Makes the request safe to repeat for 48 hours: the same key gets the first answer again',
      schema: { type: 'string', minLength: 1, maxLength: 255 },
    });
  }
}
