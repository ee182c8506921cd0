import { useState } from 'react';

/**
 * What has been added but is not on the screen yet, so that a quick hand can build on it. A part stays until it is
 * shown, which is a render later than when it is saved.
 */
export function useComing<Part>(
  isShown: (part: Part) => boolean,
): [Part[], (part: Part, saved: Promise<void>) => Promise<void>] {
  const [coming, setComing] = useState<Part[]>([]);
  if (coming.some(isShown)) setComing(coming.filter((part) => !isShown(part)));
  return [
    coming,
    (part, saved) => {
      setComing((current) => [...current, part]);
      return saved.catch((error: unknown) => {
        setComing((current) => current.filter((other) => other !== part));
        throw error;
      });
    },
  ];
}
