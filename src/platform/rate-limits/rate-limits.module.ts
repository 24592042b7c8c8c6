import { Module } from '@nestjs/common';
import { RateLimiter } from './rate-limiter.js';
import { RateWindowRepository } from './rate-window.repository.js';

@Module({ providers: [RateLimiter, RateWindowRepository], exports: [RateLimiter] })
export class RateLimitsModule {}
