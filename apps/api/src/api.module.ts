import { type DynamicModule, Module } from '@nestjs/common';
import { CqrsModule } from '@nestjs/cqrs';
import { AccessModule } from './access/access.module.js';
import { ChartsModule } from './charts/charts.module.js';
import { BranchesModule } from './branches/branches.module.js';
import { ChangesModule } from './changes/changes.module.js';
import { CommentsModule } from './comments/comments.module.js';
import { DocumentsModule } from './documents/documents.module.js';
import { EditingModule } from './editing/editing.module.js';
import { Environment } from './environment.js';
import { ExplainModule } from './explain/explain.module.js';
import { TransportModule } from './graphql/transport.module.js';
import { HistoryModule } from './history/history.module.js';
import { IdentityModule } from './identity/identity.module.js';
import { ImportsModule } from './imports/imports.module.js';
import { LiveModule } from './live/live.module.js';
import { MembersModule } from './members/members.module.js';
import { ModelsModule } from './models/models.module.js';
import { ModesModule } from './modes/modes.module.js';
import { OperationsModule } from './operations/operations.module.js';
import { OptimizationModule } from './optimization/optimization.module.js';
import { PlansModule } from './plans/plans.module.js';
import { PresenceModule } from './presence/presence.module.js';
import { RequestsModule } from './requests/requests.module.js';
import { SignInModule } from './sign-in/sign-in.module.js';
import { TimelineModule } from './timeline/timeline.module.js';
import { WorkshopModule } from './workshop/workshop.module.js';

@Module({
  imports: [
    CqrsModule.forRoot(),
    TransportModule,
    IdentityModule,
    SignInModule,
    AccessModule,
    PlansModule,
    ModelsModule,
    EditingModule,
    ModesModule,
    DocumentsModule,
    RequestsModule,
    TimelineModule,
    ChartsModule,
    LiveModule,
    PresenceModule,
    CommentsModule,
    MembersModule,
    WorkshopModule,
    ChangesModule,
    BranchesModule,
    HistoryModule,
    ExplainModule,
    OptimizationModule,
    ImportsModule,
  ],
})
export class ApiModule {
  static in(environment: Environment): DynamicModule {
    return {
      module: ApiModule,
      global: true,
      imports: [OperationsModule.on(environment.store, environment.config, environment.logger)],
      providers: [{ provide: Environment, useValue: environment }],
      exports: [Environment],
    };
  }
}
