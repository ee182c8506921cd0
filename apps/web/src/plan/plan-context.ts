import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { createContext, use } from 'react';
import { call } from '../api/client.js';
import type { Operation, Schema } from '../api/graphql.js';
import type { Outbox } from '../editing/outbox.js';
import type { Catalog } from './catalog.js';

export interface OpenPlan extends Catalog {
  outbox: Outbox;
  /** The past version that is being replayed, if any. Every page then shows that version, and nothing can be changed. */
  replayed: number | undefined;
  replay: (version: number | undefined) => void;
  latestVersion: number;
  /** Whether to offer a control that changes something. The server has the last word. */
  may: (permission: Schema<'Permission'>) => boolean;
}

export const PlanContext = createContext<OpenPlan | undefined>(undefined);

export const usePlan = (): OpenPlan => use(PlanContext) as OpenPlan;

export const liveKey = (plan: string): string[] => ['live', plan];

interface InPlan {
  plan: string;
  version?: number | null;
}

/** It is fetched again whenever the plan changes, unless it is of a past version. The last answer stays meanwhile. */
export function useVersionedQuery<Data, Variables extends InPlan>(
  operation: Operation<Data, Variables>,
  variables: Variables,
  enabled = true,
): UseQueryResult<Data> {
  const [definition] = operation.definitions;
  const name = 'name' in definition ? definition.name?.value : undefined;
  return useQuery({
    queryKey: [...(variables.version == null ? liveKey(variables.plan) : ['past']), name, variables],
    queryFn: () => call(operation, variables),
    placeholderData: keepPreviousData,
    enabled,
  });
}

/** A query of the open plan, at the version on the screen. */
export function usePlanQuery<Data, Variables extends InPlan>(
  operation: Operation<Data, Variables>,
  variables: Omit<Variables, keyof InPlan>,
  enabled = true,
): UseQueryResult<Data> {
  const { id, replayed } = usePlan();
  return useVersionedQuery(operation, { ...variables, plan: id, version: replayed } as Variables, enabled);
}
