import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { z } from 'zod';
import { describeIdempotencyKeys } from '../idempotency/describe-keys.js';
import { SESSION_COOKIE } from '../identity/sessions.js';
import { problemSchema } from './answers.js';

export function describeApi(app: INestApplication): OpenAPIObject {
  const outline = new DocumentBuilder()
    .setTitle('PanelGate')
    .setDescription('Incoming inspection and reliability QA for TFT LCD modules')
    .setVersion('1')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'API token' }, 'token')
    .addCookieAuth(SESSION_COOKIE, { type: 'apiKey' }, 'session')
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
