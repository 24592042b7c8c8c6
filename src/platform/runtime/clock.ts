import { Injectable } from '@nestjs/common';

/** The time that timestamps, deadlines and retries go by. Tests replace it to skip ahead. */
@Injectable()
export class Clock {
  now(): Date {
    return new Date();
  }

  after(milliseconds: number): Date {
    return new Date(this.now().getTime() + milliseconds);
  }
}
