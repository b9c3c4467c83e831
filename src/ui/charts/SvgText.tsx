import { GREEK } from '../../core/notation/characters.ts';

/** Text for an SVG, with a name set as in the equations: `rho` as ρ, and its `_subscript` low. */
export function SvgText({ text }: { text: string }) {
  const pieces = text
    .replace(/[{}]/g, '')
    .replace(/^[a-zA-Z]+(?=$|_| \()/, (word) => GREEK.get(word) ?? word)
    .split(/(?<=[\p{L}\d])_([\p{L}\d_]+)/u);
  return pieces.map((piece, index) => (
    <tspan
      key={index}
      dy={index === 0 ? undefined : index % 2 ? 3 : -3}
      fontSize={index % 2 ? '78%' : undefined}
    >
      {piece}
    </tspan>
  ));
}
