import { useEffect } from 'react';
import { queryClient } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { connected, follow } from '../api/socket.js';
import { liveKey } from './plan-context.js';

const Updates = graphql(`
  subscription Updates($plan: ID!, $after: Int) {
    planUpdates(plan: $plan, after: $after) {
      version
    }
  }
`);

/** Fetches again all that is on the screen of a plan. */
export const refresh = (plan: string): Promise<void> => queryClient.invalidateQueries({ queryKey: liveKey(plan) });

/**
 * Runs the work once more after any number of calls. It rests for as long as the work took, so a plan that never stops
 * changing neither starves the screen nor floods the server.
 */
function coalesced(work: () => Promise<void>): () => void {
  let [running, wanted] = [false, false];
  const run = async (): Promise<void> => {
    running = true;
    while (wanted) {
      wanted = false;
      const began = performance.now();
      await work();
      await new Promise((resolve) => setTimeout(resolve, performance.now() - began));
    }
    running = false;
  };
  return () => {
    wanted = true;
    if (!running) void run();
  };
}

/** Keeps the screen in step with the plan, from a version that has been loaded. */
export function useLiveUpdates(plan: string, loadedVersion: number): void {
  useEffect(() => {
    let after = loadedVersion;
    const update = coalesced(async () => {
      // An answer that is on its way may be older than the event, and would pass for the fresh one.
      await queryClient.invalidateQueries(
        { queryKey: liveKey(plan), fetchStatus: 'fetching' },
        { cancelRefetch: false },
      );
      await refresh(plan);
    });
    const stopFollowing = follow(
      Updates,
      () => ({ plan, after }),
      ({ planUpdates }) => {
        after = planUpdates.version;
        update();
      },
      update,
    );
    const stopListening = connected.listen(() => connected.get() && update());
    return () => {
      stopFollowing();
      stopListening();
    };
  }, [plan, loadedVersion]);
}
