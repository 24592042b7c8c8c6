// Writes the console's API types from the OpenAPI document of the built application.
import { writeFile } from 'node:fs/promises';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import openapiTypes, { astToString } from 'openapi-typescript';
import { format, resolveConfig } from 'prettier';
import { AppModule } from '../dist/app/app.module.js';
import { openApiDocument } from '../dist/app/openapi.js';
import { Settings } from '../dist/platform/config/settings.js';
import { createLog } from '../dist/platform/runtime/log.js';
import { ProcessRole } from '../dist/platform/runtime/process-role.js';

const TYPES = new URL('../src/console/ui/api/schema.d.ts', import.meta.url);

// A preview reads the routes and starts nothing, so it needs no database.
const app = await NestFactory.create(
  AppModule.forRoot(new Settings({}), new ProcessRole(true, false), createLog('error')),
  new FastifyAdapter(),
  { preview: true, logger: ['error'] },
);
const types = await openapiTypes(openApiDocument(app), {
  defaultNonNullable: false,
  emptyObjectsUnknown: true,
});
const style = { ...(await resolveConfig(TYPES)), parser: 'typescript' };
await writeFile(TYPES, await format(astToString(types), style));
