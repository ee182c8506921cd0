import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Notice, type Tone } from '../ui/states.js';
import type { Reason } from './request.js';

export const onTimeline = (request: string): string => `/timeline?request=${encodeURIComponent(request)}`;

export function Reasons({
  title,
  reasons,
  tone = 'bad',
}: {
  title: string;
  reasons: Reason[];
  tone?: Tone;
}): ReactNode {
  const blamed = [...new Set(reasons.flatMap(({ requests }) => requests ?? []))];
  const lines = reasons.map(({ message }, index) => <p key={index}>{message}</p>);
  // A long list would push the fixes out of sight.
  const shown = lines.length > 3 ? 2 : 3;
  return (
    <Notice tone={tone}>
      <div className="stack tight">
        <strong>{title}</strong>
        {lines.slice(0, shown)}
        {lines.length > shown && (
          <details>
            <summary>{lines.length - shown} more reasons</summary>
            <div className="stack tight">{lines.slice(shown)}</div>
          </details>
        )}
        {blamed.length > 0 && (
          <p className="row wrap">
            In the way:{' '}
            {blamed.slice(0, 8).map((id) => (
              <Link key={id} href={onTimeline(id)}>
                {id}
              </Link>
            ))}
          </p>
        )}
      </div>
    </Notice>
  );
}
