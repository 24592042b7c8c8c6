import { type DynamicModule, Module } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { Clock } from './clock.js';
import { Log } from './log.js';
import { Metrics } from './metrics.js';
import { ProcessRole } from './process-role.js';
import { Schedule } from './schedule.js';

/** What every module may take for granted: settings, time, the log, metrics and periodic jobs. */
@Module({})
export class RuntimeModule {
  static forRoot(settings: Settings, role: ProcessRole, log: Log): DynamicModule {
    return {
      module: RuntimeModule,
      global: true,
      providers: [
        { provide: Settings, useValue: settings },
        { provide: ProcessRole, useValue: role },
        { provide: Log, useValue: log },
        Clock,
        Metrics,
        Schedule,
      ],
      exports: [Settings, ProcessRole, Log, Clock, Metrics, Schedule],
    };
  }
}
