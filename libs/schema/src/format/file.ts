import type { HeaderDoc, PlanDocument, RequestDoc, WindowDoc } from '../document.js';
import { quote } from '../fault.js';
import { list, named } from '../shape/collections.js';
import { optional, orEmpty, record, required } from '../shape/record.js';
import { name, spelling, text } from '../shape/scalars.js';
import type { Definitions, JsonSchema, Shape } from '../shape/shape.js';
import { byKey, type Variant } from '../shape/variants.js';
import { Literal, textOf } from '../source/tree.js';
import { activity, equipment } from './activities.js';
import { event, resource } from './resources.js';
import { sequence } from './sequences.js';
import { amount, timestamp, windowFields } from './values.js';

export const FORMAT_VERSION = 1;

/** One of the files that together make a document. */
export type PlanFile = { satrn: number; plan?: HeaderDoc } & Omit<PlanDocument, 'plan'>;

export const version: Shape<number> = {
  read(tree, reader) {
    const written = textOf(tree);
    if (written === undefined) reader.expected(`the version of the format, ${FORMAT_VERSION}`, tree);
    else if (Number(written) !== FORMAT_VERSION) {
      reader.report('version', `This release reads version ${FORMAT_VERSION} of the format, not ${quote(written)}.`);
    }
    return FORMAT_VERSION;
  },
  write: (value) => new Literal(value),
  schema: () => ({ const: FORMAT_VERSION }),
};

const header = record<HeaderDoc>('a plan', {
  name: optional(text, 'What people call the plan.'),
  start: required(timestamp, 'No task starts before this.'),
  end: required(timestamp, 'No task ends after this.'),
  timeZone: optional(
    spelling('the name of a time zone', { type: 'string', examples: ['UTC', 'America/Chicago', 'Europe/Berlin'] }),
    'The IANA zone of times that have no offset; by default UTC.',
  ),
});

function requestOf(kind: RequestDoc['kind']): Shape<Variant<RequestDoc, typeof kind>> {
  return record('a request', {
    id: required(name, 'What the timeline calls it.'),
    model: required(name, `The ${kind} to schedule.`, kind),
    window: optional(record<WindowDoc>('a window', windowFields), 'Bounds the whole of it.'),
    priority: optional(amount, 'What it is worth to optimisation; by default 1.'),
  });
}

const request = byKey<RequestDoc>('a request', { sequence: requestOf('sequence'), activity: requestOf('activity') });

export const planFile = record<PlanFile>('a plan document', {
  satrn: required(version, 'The version of the format.'),
  plan: optional(header, 'The span of the plan. Exactly one file of a document has it.'),
  resources: orEmpty(named(resource), 'What tasks hold, use up or depend on.'),
  events: orEmpty(named(event), 'What happens at set times, whatever is scheduled.'),
  equipment: orEmpty(named(equipment), 'Hardware, and what each of its modes needs.'),
  activities: orEmpty(named(activity), 'The kinds of task.'),
  sequences: orEmpty(named(sequence), 'Activities and other sequences, with the rules between them.'),
  requests: orEmpty(list(request), 'What to schedule, in the order in which it is decided.'),
});

/** The JSON Schema of a plan file, for editors to complete and check by. It knows shapes, and not what names mean. */
export function planJsonSchema(): JsonSchema {
  const definitions: Definitions = new Map();
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: `Satrn plan, version ${FORMAT_VERSION}`,
    ...planFile.schema(definitions),
    definitions: Object.fromEntries(definitions),
  };
}
