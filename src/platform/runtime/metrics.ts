import { Injectable } from '@nestjs/common';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';

const SECONDS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 3600];

/** Creates Prometheus metrics. A label's values must come from a fixed set, never from users. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();

  counter<Label extends string>(name: string, help: string, labelNames: Label[] = []) {
    return new Counter({ ...this.named(name, help), labelNames });
  }

  seconds<Label extends string>(name: string, help: string, labelNames: Label[] = []) {
    return new Histogram({ ...this.named(name, help), labelNames, buckets: SECONDS });
  }

  /** `read` runs on every scrape. If it fails the value is NaN, and the other metrics still show. */
  gauge(name: string, help: string, read: () => number | Promise<number>): void {
    const gauge: Gauge = new Gauge({
      ...this.named(name, help),
      collect: async () => gauge.set(await Promise.resolve(read()).catch(() => NaN)),
    });
  }

  private named(name: string, help: string) {
    return { name: `hookwright_${name}`, help, registers: [this.registry] };
  }
}
