import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { get } from '../api/http.js';
import { TextField } from '../fields/text-field.js';
import { Button } from '../ui/button.js';
import logo from '../ui/logo.svg';
import { Notice } from '../ui/states.js';
import { attempt } from '../ui/toasts.js';
import { leaveForProvider } from './oidc.js';
import { signIn } from './session.js';

export function SignInPage({ notice }: { notice?: string }): ReactNode {
  const [token, setToken] = useState<string | null>(null);
  const { data } = useQuery({ queryKey: ['methods'], queryFn: () => get<{ oidc: boolean }>('/sign-in/methods') });
  return (
    <main className="centered">
      <form
        className="card stack sign-in"
        onSubmit={(event) => {
          event.preventDefault();
          if (token) signIn(token.trim());
        }}
      >
        <img src={logo} alt="" width={48} height={48} />
        <h1>Sign in to Satrn</h1>
        {notice && <Notice tone="bad">{notice}</Notice>}
        {data?.oidc && (
          <Button tone="primary" onClick={() => attempt(leaveForProvider())}>
            Sign in with your organization
          </Button>
        )}
        <p className="muted">
          Open the invitation link that your planner sent you. If you run this server, open the link that{' '}
          <code>satrn serve</code> printed.
        </p>
        <TextField label="Or paste a token" type="password" required value={token} onChange={setToken} />
        <Button type="submit" tone={data?.oidc ? undefined : 'primary'}>
          Sign in
        </Button>
      </form>
    </main>
  );
}
