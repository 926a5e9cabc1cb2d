import type { MultipartFile } from '@fastify/multipart';
import { applyDecorators } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import { messageOf, Refusal } from '@panelgate/contracts';
import type { FastifyRequest } from 'fastify';

export interface UploadLimits {
  files: number;
  bytesEach: number;
}

export interface UploadedFile {
  name: string;
  content: AsyncIterable<Uint8Array>;
}

const MAX_NAME_LENGTH = 255;

/** Documents a route that reads its body with `uploadedFiles`. */
export function TakesFiles(): MethodDecorator {
  const files = { type: 'array', items: { type: 'string', format: 'binary' } } as const;
  return applyDecorators(
    ApiConsumes('multipart/form-data'),
    ApiBody({ schema: { type: 'object', properties: { files } } }),
  );
}

function broken(error: unknown, { files }: UploadLimits): Refusal {
  if (error instanceof Refusal) return error;
  if ((error as { code?: string }).code === 'FST_FILES_LIMIT') {
    return new Refusal('too-large', 'too-many-files', `An upload may hold at most ${files} files.`, { files });
  }
  const cause = messageOf(error);
  return new Refusal('invalid', 'upload-broken', `The upload was cut off or malformed (${cause}). Send it again.`, {
    cause,
  });
}

async function* contentOf({ file }: MultipartFile, name: string, limits: UploadLimits): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  try {
    for await (const chunk of file as AsyncIterable<Buffer>) {
      bytes += chunk.length;
      const megabytes = limits.bytesEach / 2 ** 20;
      if (bytes > limits.bytesEach)
        throw new Refusal('too-large', 'file-too-large', `${name} is over the limit of ${megabytes} MB.`, {
          name,
          megabytes,
        });
      yield chunk;
    }
  } catch (error) {
    throw broken(error, limits);
  }
}

/** The request's files, streamed one after the other under any field name. A file that is not read is skipped. */
export async function* uploadedFiles(request: FastifyRequest, limits: UploadLimits): AsyncGenerator<UploadedFile> {
  if (!request.isMultipart()) throw new Refusal('invalid', 'not-multipart', 'Send the files as multipart/form-data.');
  try {
    // One byte more than the limit, so that going over it is seen.
    for await (const part of request.files({
      limits: { files: limits.files, fileSize: limits.bytesEach + 1, fields: 20, fieldSize: 10_000 },
    })) {
      const name = (part.filename || part.fieldname).replace(/\p{Cc}/gu, '').slice(-MAX_NAME_LENGTH);
      yield { name, content: contentOf(part, name, limits) };
      part.file.resume();
    }
  } catch (error) {
    throw broken(error, limits);
  } finally {
    // A sender that is still writing would otherwise never get to read the refusal.
    request.raw.unpipe();
    request.raw.resume();
  }
}
