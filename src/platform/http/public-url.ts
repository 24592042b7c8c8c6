import type { Server } from 'node:net';
import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { Settings } from '../config/settings.js';
import { localUrl } from './local-url.js';

/** Builds the URLs that others are given. It never trusts a request's Host header for that. */
@Injectable()
export class PublicUrl {
  constructor(
    private readonly settings: Settings,
    private readonly http: HttpAdapterHost,
  ) {}

  /** `path` starts with a slash. */
  of(path: string): string {
    const server = this.http.httpAdapter.getHttpServer() as Server;
    return (this.settings.publicUrl ?? localUrl(server)) + path;
  }
}
