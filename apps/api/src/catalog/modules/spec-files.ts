import { buffer } from 'node:stream/consumers';
import type { StreamableFile } from '@nestjs/common';
import { Refusal } from '@panelgate/contracts';
import {
  MAX_SPEC_BYTES,
  type ModuleSpec,
  readSpecFile,
  SPEC_FILE_FORMATS,
  type SpecFileFormat,
  writeSpecFile,
} from '@panelgate/spec-db';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { download, uploadedFiles } from '../../platform/index.js';

export const SPEC_MEDIA_TYPES = SPEC_FILE_FORMATS.map((format) => `application/${format}`);

export const exportQuerySchema = z.object({ format: z.enum(SPEC_FILE_FORMATS).default('yaml') });

export function specDownload(spec: ModuleSpec, format: SpecFileFormat, label: string): StreamableFile {
  return download(Buffer.from(writeSpecFile(spec, format)), `application/${format}`, `${spec.id}-${label}.${format}`);
}

export async function uploadedSpec(request: FastifyRequest): Promise<ModuleSpec> {
  let spec: ModuleSpec | undefined;
  for await (const { name, content } of uploadedFiles(request, { files: 1, bytesEach: MAX_SPEC_BYTES })) {
    spec = readSpecFile(await buffer(content), name);
  }
  if (!spec) throw new Refusal('invalid', 'no-spec-file', 'Send one module file, as YAML or JSON.');
  return spec;
}
