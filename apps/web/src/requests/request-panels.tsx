import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import type { Schema } from '../api/graphql.js';
import { usePlan } from '../plan/plan-context.js';
import { NewRequestPanel } from './new-request-panel.js';
import { RequestPanel } from './request-panel.js';
import type { Reason } from './request.js';

export type Requested = Pick<Schema<'RequestInput'>, 'kind' | 'model'>;

interface Panel {
  request: string | null;
  task: string | null;
  composing: boolean;
  compose: () => void;
  show: (request: string, task?: string) => void;
  close: () => void;
}

/** What the side panel shows is in the address, so that a link can lead to it. */
export function useRequestPanel(): Panel {
  const [query, setQuery] = useSearchParams();
  return {
    request: query.get('request'),
    task: query.get('task'),
    composing: query.has('compose'),
    compose: () => setQuery({ compose: '' }),
    show: (request, task) => setQuery(task ? { request, task } : { request }),
    close: () => setQuery({}),
  };
}

interface Props {
  /** What a new request is for, if the page settles that. */
  model?: Requested;
  /** Told why the request in the panel does not fit, so that the page can mark what is to blame. */
  onReasons?: (reasons: Reason[]) => void;
}

export function RequestPanels({ model, onReasons }: Props): ReactNode {
  const { request, composing, show, close } = useRequestPanel();
  const { may } = usePlan();
  if (request !== null)
    return <RequestPanel key={request} id={request} onReasons={onReasons} onShow={show} onClose={close} />;
  return (
    composing &&
    may('REQUEST') && <NewRequestPanel model={model} onReasons={onReasons} onSubmitted={show} onClose={close} />
  );
}
