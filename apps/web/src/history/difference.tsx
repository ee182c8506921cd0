import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql.js';
import { useClock } from '../plan/clock.js';
import { Status } from '../requests/status.js';
import { Table } from '../ui/page.js';
import { Badge } from '../ui/states.js';
import { counted, phrase, spoken, valueText } from '../ui/words.js';

const Side = graphql(`
  fragment Side on Request {
    status
    broken {
      __typename
    }
    placement {
      start
      end
    }
  }
`);

export const DifferenceFields = graphql(
  `
    fragment DifferenceFields on Difference {
      elements {
        change
        model {
          id
          kind
          name
        }
        element {
          id
          kind
          name
        }
        fields {
          field
          before
          after
        }
      }
      requests {
        id
        before {
          ...Side
        }
        after {
          ...Side
        }
      }
    }
  `,
  [Side],
);

const TONES = { ADDED: 'good', REMOVED: 'bad', CHANGED: 'info', MOVED: undefined } as const;
const MOST_SHOWN = 200;

export function DifferenceView({
  difference: { elements, requests },
}: {
  difference: ResultOf<typeof DifferenceFields>;
}): ReactNode {
  const hidden = Math.max(0, elements.length - MOST_SHOWN) + Math.max(0, requests.length - MOST_SHOWN);
  if (elements.length + requests.length === 0) return <p className="muted">There is no difference.</p>;
  return (
    <>
      {elements.length > 0 && (
        <Table head={['Change', 'Model', 'Part', 'Values']}>
          {elements.slice(0, MOST_SHOWN).map(({ change, model, element, fields }, index) => (
            <tr key={index}>
              <td className="time">
                <Badge tone={TONES[change]}>{spoken(change)}</Badge>
              </td>
              <td>
                {model.name} <small>{model.kind.toLowerCase()}</small>
              </td>
              <td>{element.id !== model.id && phrase([element.kind.toLowerCase(), element.name], ' ')}</td>
              <td>
                {fields.map(({ field, before, after }) => (
                  <p key={field}>
                    <span className="muted">{spoken(field)}:</span> {before != null && <del>{valueText(before)}</del>}{' '}
                    {after != null && <ins>{valueText(after)}</ins>}
                  </p>
                ))}
              </td>
            </tr>
          ))}
        </Table>
      )}
      {requests.length > 0 && (
        <Table head={[counted(requests.length, 'request'), 'Before', 'After']}>
          {requests.slice(0, MOST_SHOWN).map(({ id, before, after }) => (
            <tr key={id}>
              <td>{id}</td>
              <td>
                <Standing side={before} />
              </td>
              <td>
                <Standing side={after} />
              </td>
            </tr>
          ))}
        </Table>
      )}
      {hidden > 0 && <p className="muted">And {counted(hidden, 'more difference')}.</p>}
    </>
  );
}

function Standing({ side }: { side: ResultOf<typeof Side> | null }): ReactNode {
  const clock = useClock();
  if (!side) return <span className="muted">Not there</span>;
  return (
    <>
      <Status of={side} /> {side.placement && <small>{clock.span(side.placement.start, side.placement.end)}</small>}
    </>
  );
}
