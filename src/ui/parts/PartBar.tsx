import { lazy } from 'react';
import { useSheet } from '../../state/sheet.ts';
import { Later } from '../controls/Guard.tsx';

const PartTabs = lazy(() => import('./PartTabs.tsx'));

/** The row of tabs, whose code a worksheet with no parts never fetches. */
export function PartBar() {
  const hasParts = useSheet(({ worksheet }) => Boolean(worksheet.parts?.length));
  return (
    hasParts && (
      <Later name="The parts" placeholder={<div className="part-bar" />}>
        <PartTabs />
      </Later>
    )
  );
}
