import type { PassagePlace } from '../../core/doors/worksheet.ts';
import { MarkupHint, PassageField } from '../dialogs/WriteUp.tsx';

/** The paragraphs that a handout asks for, each under its prompt. */
export default function Paragraphs({ places }: { places: PassagePlace[] }) {
  return (
    <>
      {places.map((place) => (
        <PassageField key={place.path} place={place} />
      ))}
      <MarkupHint />
    </>
  );
}
