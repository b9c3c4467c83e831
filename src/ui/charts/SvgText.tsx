/** Text for an SVG, with a name's `_subscript` set low. */
export function SvgText({ text }: { text: string }) {
  const pieces = text.replace(/[{}]/g, '').split(/(?<=[\p{L}\d])_([\p{L}\d_]+)/u);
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
