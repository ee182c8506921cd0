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
  return (
    <Notice tone={tone}>
      <div className="stack tight">
        <strong>{title}</strong>
        {reasons.map(({ message }, index) => (
          <p key={index}>{message}</p>
        ))}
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
