import type { ReactNode } from 'react';
import { Link } from 'wouter';
import logo from './logo.svg';

export function Brand(): ReactNode {
  return (
    <Link href="~/" className="brand" aria-label="Satrn: all plans">
      <img src={logo} alt="" width={26} height={26} /> Satrn
    </Link>
  );
}
