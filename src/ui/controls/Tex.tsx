import { lazy, memo } from 'react';
import { Later } from './Guard.tsx';

const Typeset = lazy(() => import('./Typeset.tsx'));

export const Tex = memo(function Tex({ tex }: { tex: string }) {
  return (
    <Later name="This equation" resetOn={tex} placeholder={<div className="tex" />}>
      <Typeset tex={tex} />
    </Later>
  );
});
