import { useEffect, useState } from 'react';

/** The value, once it has stayed the same for a moment. */
export function useSettled<Type>(value: Type, milliseconds: number): Type {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), milliseconds);
    return () => clearTimeout(timer);
  }, [value, milliseconds]);
  return settled;
}
