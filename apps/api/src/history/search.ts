import { ArgsType } from '@nestjs/graphql';
import { modelsMeant, type Viewer } from '#domain';
import { unseal } from '#store';
import { Flag, Id, Name, OPTIONAL, OPTIONAL_LIST, Typed } from '../graphql/fields.js';
import { type Page, PageArgs, readCursor } from '../graphql/pages.js';
import { InstantScalar } from '../graphql/scalars.js';
import { EventView } from '../live/event.view.js';
import type { PlanView } from '../plans/plan.view.js';

/** A page ends after looking at this many events, however few of them it has kept. */
const MOST_SEARCHED = 200_000;

@ArgsType()
export class HistoryArgs extends PageArgs {
  @Name("Only this person's.", OPTIONAL) actor?: string | null;
  @Id('Only those about a model, by its id or its name. It may have been deleted.', OPTIONAL) model?: string | null;
  @Id('Only those about an element, by its id.', OPTIONAL) element?: string | null;
  @Id('Only those about a request.', OPTIONAL) request?: string | null;
  @Name('Only those of these types.', OPTIONAL_LIST) type?: string[] | null;
  @Typed(() => InstantScalar, 'Only those at or after this time.', OPTIONAL) from?: Date | null;
  @Typed(() => InstantScalar, 'Only those at or before this time.', OPTIONAL) to?: Date | null;
  @Flag('Begin with the latest.', { defaultValue: false }) newestFirst!: boolean;
}

/** An event passes if `read` gives one of the values. */
interface Filter {
  values: readonly string[];
  read: (event: EventView) => string | undefined;
}

/** They read what was disclosed, so that a search tells nothing about hidden events. */
function filtersOf(viewer: Viewer, { actor, model, element, request, type }: HistoryArgs): Filter[] {
  const filters: (Filter | false)[] = [
    actor != null && { values: [actor.normalize()], read: (event) => event.actor },
    model != null && { values: modelsMeant(viewer.state, model), read: (event) => event.modelId },
    element != null && { values: [element], read: (event) => event.elementId },
    request != null && { values: [request.normalize()], read: (event) => event.requestId },
    type != null && { values: type, read: (event) => event.type },
  ];
  return filters.filter((filter) => filter !== false);
}

export async function searchHistory(
  { source, viewer, version }: PlanView,
  args: HistoryArgs,
): Promise<Page<EventView>> {
  const { first, newestFirst: backward } = args;
  const [after] = readCursor(args.after, 1) ?? [];
  let from = args.from ? (await source.past.lastVersionBy(new Date(args.from.getTime() - 1))) + 1 : 1;
  let to = Math.min(version, args.to ? await source.past.lastVersionBy(args.to) : version);
  if (after !== undefined && backward) to = Math.min(to, after - 1);
  else if (after !== undefined) from = Math.max(from, after + 1);

  const filters = filtersOf(viewer, args);
  // Most events are ruled out by their text, which saves parsing them.
  const needles = filters.map(({ values }) => values.map((value) => JSON.stringify(value)));
  const span = Math.min(to - from + 1, filters.length > 0 ? MOST_SEARCHED : first);
  const range = backward ? { from: to - span + 1, to, backward } : { from, to: from + span - 1 };
  const { stream } = source.aggregate;
  const nodes: EventView[] = [];
  let last: number | undefined;
  for await (const page of span > 0 ? stream.readSealed(range) : []) {
    for (const sealed of page) {
      if (nodes.length === first) break;
      last = sealed.version;
      if (!needles.every((texts) => texts.some((text) => sealed.text.includes(text)))) continue;
      const event = new EventView(unseal(stream.name, sealed), viewer);
      if (filters.every(({ values, read }) => values.includes(read(event) ?? ''))) nodes.push(event);
    }
    if (nodes.length === first) break;
  }
  const hasNextPage = last !== undefined && last !== (backward ? from : to);
  return { nodes, pageInfo: { hasNextPage, endCursor: last?.toString() } };
}
