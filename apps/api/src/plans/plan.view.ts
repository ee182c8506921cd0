import { ObjectType } from '@nestjs/graphql';
import {
  HEADER_ID,
  headerOf,
  type Permission,
  PERMISSIONS,
  type PlanState,
  type Role,
  ROLES,
  type Stamp,
  textOf,
  type Viewer,
} from '#domain';
import { StampType } from '../graphql/failures.js';
import { Count, enumOf, Id, LIST, Name, OPTIONAL, Text, Typed } from '../graphql/fields.js';
import type { OpenPlan } from './open-plan.js';

export const RoleEnum = enumOf('Role', 'What a member does in a plan.', ROLES);
const PermissionEnum = enumOf('Permission', 'Something that roles allow. More may be added.', Object.keys(PERMISSIONS));

/** Other features add their fields to this type, with resolvers of their own. */
@ObjectType('Plan', { description: 'A plan at one version, as far as you may see it.' })
export class PlanView {
  constructor(
    readonly source: OpenPlan,
    readonly viewer: Viewer,
  ) {}

  /** Today's, or a past one. */
  get state(): PlanState {
    return this.viewer.state;
  }

  @Id("The plan's id.")
  get id(): string {
    return this.source.id;
  }

  @Count('How many events the plan has had. Subscribe after it, and name it as the base of your edits.')
  get version(): number {
    return this.state.version;
  }

  @Name("The plan's name.", OPTIONAL)
  get name(): string | undefined {
    return this.header('name');
  }

  @Text('What the plan is about.', OPTIONAL)
  get description(): string | undefined {
    return this.header('description');
  }

  @Name('When the plan starts, as written. `timeline.start` has it worked out.')
  get start(): string | undefined {
    return this.header('start');
  }

  @Name('When the plan ends, as written.')
  get end(): string | undefined {
    return this.header('end');
  }

  @Name('The IANA zone of instants that are written without an offset.')
  get timeZone(): string {
    return this.header('timeZone') ?? 'UTC';
  }

  @Typed(() => StampType, 'Who created the plan, and when.')
  get created(): Stamp | undefined {
    return this.state.places.get(HEADER_ID)?.added;
  }

  @Typed(() => RoleEnum, 'Your roles.', LIST)
  get myRoles(): readonly Role[] {
    return this.viewer.roles;
  }

  @Name('Your teams.', LIST)
  get myTeams(): readonly string[] {
    return this.viewer.teams;
  }

  @Typed(() => PermissionEnum, 'What your roles allow.', LIST)
  get myPermissions(): Permission[] {
    return (Object.keys(PERMISSIONS) as Permission[]).filter((permission) => this.viewer.may(permission));
  }

  private header(field: string): string | undefined {
    return textOf(headerOf(this.state).fields, field);
  }
}
