import { Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { Duties } from '../runtime/duties.js';
import { serveConsole } from './serve-console.js';

@Module({})
export class ConsoleModule implements OnModuleInit {
  constructor(
    private readonly host: HttpAdapterHost,
    private readonly duties: Duties,
  ) {}

  onModuleInit(): void {
    if (this.duties.serves) serveConsole(this.host.httpAdapter.getInstance<FastifyInstance>());
  }
}
