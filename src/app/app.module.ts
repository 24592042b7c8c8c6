import { type DynamicModule, Module } from '@nestjs/common';
import { AiTasksModule } from '../ai-tasks/ai-tasks.module.js';
import { AuthModule } from '../auth/auth.module.js';
import { BoardModule } from '../board/board.module.js';
import type { Settings } from '../config/settings.js';
import { ConsoleModule } from '../console/console.module.js';
import { DatabaseModule } from '../database/database.module.js';
import { DeliveryModule } from '../delivery/delivery.module.js';
import { DeliveryQueueModule } from '../delivery/queue/delivery-queue.module.js';
import { EventTypesModule } from '../event-types/event-types.module.js';
import { EventsModule } from '../events/events.module.js';
import { FacadesModule } from '../facades/facades.module.js';
import { FeedModule } from '../feed/feed.module.js';
import { GovernanceModule } from '../governance/governance.module.js';
import { IdempotencyModule } from '../idempotency/idempotency.module.js';
import { InboundModule } from '../inbound/inbound.module.js';
import { DiscordModule } from '../integrations/discord/discord.module.js';
import { GithubModule } from '../integrations/github/github.module.js';
import { ObservabilityModule } from '../observability/observability.module.js';
import { PreHooksModule } from '../pre-hooks/pre-hooks.module.js';
import { RetentionModule } from '../retention/retention.module.js';
import type { Duties } from '../runtime/duties.js';
import type { Log } from '../runtime/log.js';
import { RuntimeModule } from '../runtime/runtime.module.js';
import { SecretsModule } from '../secrets/secrets.module.js';
import { TraceModule } from '../trace/trace.module.js';
import { WebhooksModule } from '../webhooks/webhooks.module.js';
import { WorkspacesModule } from '../workspaces/workspaces.module.js';

@Module({})
export class AppModule {
  static forRoot(settings: Settings, duties: Duties, log: Log): DynamicModule {
    return {
      module: AppModule,
      imports: [
        RuntimeModule.forRoot(settings, duties, log),
        DatabaseModule,
        SecretsModule,
        RetentionModule,
        IdempotencyModule,
        AuthModule,
        EventsModule,
        WorkspacesModule,
        EventTypesModule,
        WebhooksModule,
        DeliveryModule,
        DeliveryQueueModule.forRoot(settings, duties),
        FacadesModule,
        FeedModule,
        PreHooksModule,
        BoardModule,
        GovernanceModule,
        AiTasksModule,
        InboundModule,
        GithubModule,
        DiscordModule,
        TraceModule,
        ConsoleModule,
        ObservabilityModule,
      ],
    };
  }
}
