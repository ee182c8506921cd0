import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** A line under the title. */
  about?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

export function PageHeader({ title, about, actions, children }: Props): ReactNode {
  return (
    <header className="page-header">
      <div className="grow">
        <div className="row wrap">
          <h1>{title}</h1>
          {children}
        </div>
        {about && <p className="muted">{about}</p>}
      </div>
      <div className="row wrap">{actions}</div>
    </header>
  );
}

export function Section({ title, about, actions, children }: Props): ReactNode {
  return (
    <section className="card stack" aria-label={title}>
      <div className="row">
        <div className="grow">
          <h2>{title}</h2>
          {about && <p className="muted">{about}</p>}
        </div>
        {actions}
      </div>
      {children}
    </section>
  );
}

export function Table({ head, children }: { head: string[]; children: ReactNode }): ReactNode {
  return (
    <table>
      <thead>
        <tr>
          {head.map((title, index) => (
            <th key={index} scope="col">
              {title || <span className="unseen">Actions</span>}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

/** Leaves out the facts that have no value. */
export function Facts({ of }: { of: Record<string, ReactNode> }): ReactNode {
  const known = Object.entries(of).filter(([, value]) => value != null && value !== '' && value !== false);
  return (
    <dl className="facts">
      {known.map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
