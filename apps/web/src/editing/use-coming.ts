import { useState } from 'react';

/** What has been added but is not on the screen yet, so that a quick hand can build on it. */
export function useComing<Part>(): [Part[], (part: Part, saved: Promise<void>) => Promise<void>] {
  const [coming, setComing] = useState<Part[]>([]);
  return [
    coming,
    (part, saved) => {
      setComing((current) => [...current, part]);
      return saved.finally(() => setComing((current) => current.filter((other) => other !== part)));
    },
  ];
}
