import { Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { Settings } from '../platform/config/settings.js';
import { ProcessRole } from '../platform/runtime/process-role.js';
import { serveConsole } from './serve-console.js';

@Module({})
export class ConsoleModule implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly role: ProcessRole,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    if (this.role.serves)
      serveConsole(this.host.httpAdapter.getInstance<FastifyInstance>(), this.settings.basePath);
  }
}
