import 'reflect-metadata';
import type { DynamicModule, NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { FastifyAdapter, NestFastifyApplication } from '@nestjs/platform-fastify';
import type { Settings } from '../config/settings.js';
import { StartupError } from '../config/startup-error.js';
import { migrate } from '../database/migrate.js';
import { ErrorFilter } from '../http/error-answer.js';
import { createHttpServer } from '../http/http-server.js';
import { DtoPipe } from '../http/read-dto.js';
import { Duties } from '../runtime/duties.js';
import { createLog, type Log, nestLogger } from '../runtime/log.js';
import { AppModule } from './app.module.js';
import { serveOpenApi } from './openapi.js';

const API_PREFIX = 'api/v1';
const UNPREFIXED = ['health/live', 'health/ready', 'metrics'];

export interface AppOptions {
  settings: Settings;
  /** Whether this process answers the API. */
  serves: boolean;
  /** Whether it sends deliveries and runs periodic jobs. */
  works: boolean;
  log?: Log;
  /** Builds the modules. Tests pass one that replaces the clock and the network. */
  assemble?: typeof assembleAsIs;
}

/** Migrates the database and starts the application, which does not listen until told to. */
export async function createApp(options: AppOptions): Promise<NestFastifyApplication> {
  const { settings, log = createLog(settings.logLevel), assemble = assembleAsIs } = options;
  const duties = new Duties(options.serves, options.works);
  if (!settings.databaseUrl) throw new StartupError('DATABASE_URL is not set.');

  const migrations = await migrate(settings.databaseUrl);
  if (migrations.length > 0) log.debug({ migrations }, 'migrated the database');

  const app = await assemble(
    AppModule.forRoot(settings, duties, log),
    createHttpServer(settings, duties, log),
    { logger: nestLogger(log), bodyParser: false, abortOnError: false },
  );
  app.setGlobalPrefix(API_PREFIX, { exclude: UNPREFIXED });
  app.useGlobalPipes(new DtoPipe());
  app.useGlobalFilters(new ErrorFilter(log));
  if (duties.serves) serveOpenApi(app);
  try {
    return await app.init();
  } catch (error) {
    await app.close().catch(() => undefined);
    throw error;
  }
}

function assembleAsIs(
  root: DynamicModule,
  server: FastifyAdapter,
  options: NestApplicationOptions,
) {
  return NestFactory.create<NestFastifyApplication>(root, server, options);
}
