import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { z } from 'zod';
import { problemSchema } from './answers.js';
import { describeIdempotencyKeys } from './idempotency/describe-keys.js';

export function describeApi(app: INestApplication, sessionCookie: string): OpenAPIObject {
  const outline = new DocumentBuilder()
    .setTitle('PanelGate')
    .setDescription('Incoming inspection and reliability QA for TFT LCD modules')
    .setVersion('1')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'API token' }, 'token')
    .addCookieAuth(sessionCookie, { type: 'apiKey' }, 'session')
    .build();
  const document = SwaggerModule.createDocument(app, outline);
  const problem = z.toJSONSchema(z.object(problemSchema.shape), { target: 'openapi-3.0' });
  document.components = {
    ...document.components,
    schemas: { ...document.components?.schemas, Problem: problem as object },
  };
  describeIdempotencyKeys(document);
  return document;
}
