import { ObjectType } from '@nestjs/graphql';
import { disclose, maySeeReason, upcast, type Viewer } from '#domain';
import type { Recorded } from '#store';
import { Count, Flag, Id, Name, OPTIONAL, Text, Typed } from '../graphql/fields.js';
import { InstantScalar, JsonScalar } from '../graphql/scalars.js';
import { summaryOf } from './summary.js';

/** What an event's data may say that it is about. */
interface Subject {
  model?: string;
  mode?: string;
  element?: string | { id: string };
  request?: string;
}

@ObjectType('PlanEvent', {
  description:
    'One thing that someone did. Versions have no gaps, so an event that you may not see is there but hidden.',
})
export class EventView {
  @Count('Its number in the plan, from 1.') version: number;
  @Name('What was done, such as `RelationAdded`. More types may be added.') type: string;
  @Count('The version of the shape of `data`.') schemaVersion: number;
  @Name('Who did it.') actor: string;
  @Typed(() => InstantScalar, 'When.') at: string;
  @Count('How many more events the same command has. A plan is whole only after one at which this is 0.')
  remaining: number;
  @Flag('Whether it is about something that you may not see.') hidden: boolean;
  @Typed(() => JsonScalar, 'The details, as far as you may see them.', OPTIONAL) data?: Subject;
  @Id('The id of its command.', OPTIONAL) commandId?: string;
  @Text('Why it was done.', OPTIONAL) reason?: string;
  @Name('Its hash in the chain, if you may read everything.', OPTIONAL) hash?: string;

  constructor(
    stored: Recorded,
    private readonly viewer: Viewer,
  ) {
    const event = upcast(stored);
    ({
      version: this.version,
      type: this.type,
      schemaVersion: this.schemaVersion,
      actor: this.actor,
      at: this.at,
      remaining: this.remaining,
    } = event);
    this.data = disclose(viewer, event);
    this.hidden = this.data === undefined;
    if (!this.hidden) this.commandId = event.commandId;
    if (event.reason !== undefined && this.data === event.data && maySeeReason(viewer, event))
      this.reason = event.reason;
    if (viewer.seesAll) this.hash = event.hash;
  }

  @Text('What it is about, in a few words. The wording may change.')
  get summary(): string {
    return this.data ? summaryOf(this.viewer.state, this.type, this.data) : '(hidden)';
  }

  @Id('The model that it is about.', OPTIONAL)
  get modelId(): string | undefined {
    return this.data?.model;
  }

  @Id('The element that it is about.', OPTIONAL)
  get elementId(): string | undefined {
    const element = this.data?.element ?? this.data?.mode;
    return typeof element === 'object' ? element.id : element;
  }

  @Id('The request that it is about.', OPTIONAL)
  get requestId(): string | undefined {
    return this.data?.request;
  }
}
