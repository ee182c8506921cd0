import { QueryClientProvider } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Route, Switch } from 'wouter';
import { queryClient } from './api/client.js';
import { PlanShell } from './plan/plan-shell.js';
import { PlansPage } from './plans/plans-page.js';
import { session } from './sign-in/session.js';
import { SignInPage } from './sign-in/sign-in-page.js';
import { Boundary } from './ui/boundary.js';
import { Toasts } from './ui/toasts.js';
import { useValue } from './ui/value.js';

export function App(): ReactNode {
  const { token, notice } = useValue(session);
  return (
    <QueryClientProvider client={queryClient}>
      <Boundary key={token}>
        {token ? (
          <Switch>
            <Route path="/plans/:id" nest>
              {({ id }) => <PlanShell key={id} id={id} />}
            </Route>
            <Route component={PlansPage} />
          </Switch>
        ) : (
          <SignInPage notice={notice} />
        )}
      </Boundary>
      <Toasts />
    </QueryClientProvider>
  );
}
