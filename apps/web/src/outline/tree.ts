import type { Requirement } from '../models/model.js';

/** A place in an outline: before a member of a group, or else at its end. */
export interface Slot {
  parent: string;
  beforeId?: string;
}

export type Direction = 'up' | 'down' | 'in' | 'out';

export const isGroup = ({ kind }: Pick<Requirement, 'kind'>): boolean => kind === 'ALL_OF' || kind === 'ONE_OF';

/** The requirements of an activity or a mode, which is the `root`. */
export class Tree {
  private readonly byId: Map<string, Requirement>;
  private readonly parents = new Map<string, string>();

  constructor(
    readonly root: string,
    private readonly all: readonly Requirement[],
  ) {
    this.byId = new Map(all.map((each) => [each.id, each]));
    for (const { id, memberIds } of all) for (const member of memberIds) this.parents.set(member, id);
  }

  membersOf(id: string): Requirement[] {
    if (id === this.root) return this.all.filter((each) => !this.parents.has(each.id));
    return this.byId.get(id)?.memberIds.flatMap((member) => this.byId.get(member) ?? []) ?? [];
  }

  parentOf(id: string): string {
    return this.parents.get(id) ?? this.root;
  }

  /** Whether `inner` is `outer`, or lies in it at any depth. */
  holds(outer: string, inner: string): boolean {
    return inner === outer || (inner !== this.root && this.holds(outer, this.parentOf(inner)));
  }

  /** Where something new goes: into the selected group, or into the group of what is selected. */
  slotAt(selected: string | undefined): Slot {
    const requirement = this.byId.get(selected ?? '');
    if (!requirement) return { parent: this.root };
    return { parent: isGroup(requirement) ? requirement.id : this.parentOf(requirement.id) };
  }

  /** Where one step takes a requirement, if anywhere. `in` is into the group just above it. */
  step(id: string, direction: Direction): Slot | undefined {
    const parent = this.parentOf(id);
    const siblings = this.membersOf(parent);
    const index = siblings.findIndex((sibling) => sibling.id === id);
    const above = index > 0 ? siblings[index - 1] : undefined;
    switch (direction) {
      case 'up':
        return above && { parent, beforeId: above.id };
      case 'down':
        return index + 1 < siblings.length ? { parent, beforeId: siblings.at(index + 2)?.id } : undefined;
      case 'in':
        return above && isGroup(above) ? { parent: above.id } : undefined;
      case 'out': {
        if (parent === this.root) return undefined;
        const outer = this.membersOf(this.parentOf(parent));
        return {
          parent: this.parentOf(parent),
          beforeId: outer.at(outer.findIndex((each) => each.id === parent) + 1)?.id,
        };
      }
    }
  }
}
