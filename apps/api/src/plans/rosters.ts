import { Injectable } from '@nestjs/common';
import { planStream } from '#domain';
import { PlanStates } from '#store';
import { Environment } from '../environment.js';

export interface Roster {
  version: number;
  users: ReadonlySet<string>;
  /** The plan that it was branched from. */
  parent?: string;
}

const MEMBER_EVENTS = ['MemberAdded', 'MemberRemoved'];

/** Who is in each plan, so that a list of one person's plans does not keep all the others in memory. */
@Injectable()
export class Rosters {
  private readonly known = new Map<string, Roster>();

  constructor(private readonly environment: Environment) {}

  async of(id: string): Promise<Roster> {
    const roster = (await this.stillTrue(id)) ?? (await this.read(id));
    this.known.set(id, roster);
    return roster;
  }

  private async stillTrue(id: string): Promise<Roster | undefined> {
    const roster = this.known.get(id);
    if (!roster) return undefined;
    let { version } = roster;
    for await (const page of this.environment.store.stream(planStream(id)).readSealed({ from: version + 1 })) {
      if (page.some(({ type }) => MEMBER_EVENTS.includes(type))) return undefined;
      version = page[page.length - 1].version;
    }
    return { ...roster, version };
  }

  private async read(id: string): Promise<Roster> {
    const { version, members, origin } = await new PlanStates(this.environment.store, id).current();
    return { version, users: new Set([...members.values()].map(({ user }) => user)), parent: origin?.plan };
  }
}
