import type { ReactNode } from 'react';

/** A small picture of a rule in time. Places are in percent of its width. */
export interface Sketch {
  bars: [label: string, row: 0 | 1, from: number, to: number][];
  /** The stretches that the rule's parameters measure. */
  spans: [label: string, from: number, to: number][];
}

const across = (from: number, to: number): { left: string; width: string } => ({
  left: `${from}%`,
  width: `${to - from}%`,
});

export function SketchFigure({ sketch: { bars, spans }, caption }: { sketch: Sketch; caption: string }): ReactNode {
  return (
    <figure className="sketch">
      <div aria-hidden>
        {spans.map(([label, from, to]) => (
          <small key={from} style={across(from, to)}>
            {label}
          </small>
        ))}
        {bars.map(([label, row, from, to], index) => (
          <span key={index} className="clip" data-row={row} style={across(from, to)}>
            {label}
          </span>
        ))}
      </div>
      <figcaption>{caption}.</figcaption>
    </figure>
  );
}
