/** The external sources of Aerie and PlanDev. Field names changed after 2024, and both sets are read. */
import { FaultError } from '../../fault.js';
import { openSource } from '../../source/source.js';
import { childOf, textOf, type Tree } from '../../source/tree.js';
import { tableOfRecords, type Log, type Table } from '../table.js';

export function readAerie(text: string, log: Log): Table {
  const source = openSource({ name: log.file, content: text });
  if (source.faults.length > 0) throw new FaultError(source.faults);
  const key = ['events', 'external_events'].find((each) => Array.isArray(childOf(source.tree, each)));
  const events = key === undefined ? source.tree : childOf(source.tree, key);
  if (!Array.isArray(events))
    log.stop('wrong-type', 'This JSON has no list of "events", so it is not an Aerie external source.');
  return tableOfRecords(
    events.map((event, index) => ({
      line: source.locate(key === undefined ? [index] : [key, index], 'value').line ?? 1,
      fields: [
        [
          'type',
          textOf(childOf(event, 'event_type_name') ?? childOf(event, 'event_type') ?? childOf(event, 'type')) ?? '',
        ] as const,
        ...fieldsOf(event),
        ...fieldsOf(childOf(event, 'attributes') ?? childOf(event, 'properties')),
      ],
    })),
  );
}

function fieldsOf(tree: Tree | undefined): (readonly [string, string])[] {
  if (!(tree instanceof Map)) return [];
  return [...tree].flatMap(([key, value]) => {
    const text = textOf(value);
    return text === undefined ? [] : [[key, text] as const];
  });
}
