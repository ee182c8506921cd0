import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.js';
import { toastError } from '../ui/toasts.js';

const KEPT_MILLISECONDS = 60_000;

interface Props {
  name: string;
  content: () => Promise<string>;
  children: ReactNode;
}

/** A large plan takes seconds to write out, so the button shows that it is at work. */
export function DownloadButton({ name, content, children }: Props): ReactNode {
  const { isPending, mutate } = useMutation({
    async mutationFn() {
      const href = URL.createObjectURL(new Blob([await content()], { type: 'application/octet-stream' }));
      Object.assign(document.createElement('a'), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
    },
    onError: toastError,
  });
  return (
    <Button icon={isPending ? undefined : Download} aria-busy={isPending} onClick={() => isPending || mutate()}>
      {children}
    </Button>
  );
}
