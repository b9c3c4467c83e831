/** TeX as Word's native equation markup (OMML), by way of the small part of MathML that KaTeX makes of our TeX. */
import { ImportedXmlComponent } from 'docx';
import { mathTree, type Node } from './mathml.ts';

type Xml = ImportedXmlComponent;

function element(name: string, children: (Xml | string)[] = [], attributes?: Record<string, string>): Xml {
  const made = new ImportedXmlComponent(`m:${name}`, attributes);
  for (const child of children) made.push(child);
  return made;
}

const setting = (name: string, value: string) => element(name, [], { 'm:val': value });
const run = (text: string, isUpright: boolean) =>
  element('r', [
    ...(isUpright ? [element('rPr', [element('nor')])] : []),
    element('t', [text], { 'xml:space': 'preserve' }),
  ]);
const isFence = (node?: Node) => node?.tag === 'mo' && node.attributes.includes('fence="true"');

/** An empty base or operand needs something unseen in it, or LibreOffice shows an error mark. */
const NOTHING = '\u200B';

/** KaTeX gives each letter of a unit, and each side of a decimal comma, an element of its own. */
function joinUpright(nodes: Node[]): Node[] {
  const isUpright = ({ tag, attributes, text }: Node) =>
    tag === 'mn' ||
    tag === 'mtext' ||
    (tag === 'mi' && attributes.includes('"normal"')) ||
    (tag === 'mo' && text === ',');
  return nodes.reduce((joined: Node[], node) => {
    const last = joined.at(-1);
    return last && isUpright(last) && isUpright(node)
      ? joined.with(joined.length - 1, { ...last, tag: 'mtext', text: last.text + node.text })
      : [...joined, node];
  }, []);
}

const convertAll = (nodes: Node[]) => joinUpright(nodes).flatMap(convert);

function convert({ tag, attributes, children, text }: Node): Xml[] {
  const part = (name: string, index: number) => {
    const content = convert(children[index]);
    return element(name, content.length ? content : [run(NOTHING, true)]);
  };
  switch (tag) {
    case 'mi':
      return [
        run(text, attributes.includes('"normal"') || (text.length > 1 && !attributes.includes('"italic"'))),
      ];
    case 'mo':
      // An invisible "function application" is dropped. A bracket that does not stretch is plain text.
      return text === '\u2061' ? [] : [run(text, /^[()[\]/∘′,;]/.test(text))];
    case 'mn':
    case 'mtext': {
      // LibreOffice sets a fraction flush left if it starts with text, so a leading number goes in as mathematics.
      const [, digits, rest] = /^(\d+(?:[.,]\d+)?)?(.*)$/s.exec(text)!;
      return [...(digits ? [run(digits, false)] : []), ...(rest ? [run(rest, true)] : [])];
    }
    case 'mspace':
      return [run('\u2003', true)];
    case 'mfrac':
      return [element('f', [part('num', 0), part('den', 1)])];
    case 'msup':
      return [element('sSup', [part('e', 0), part('sup', 1)])];
    case 'msub':
      return [element('sSub', [part('e', 0), part('sub', 1)])];
    case 'msubsup':
      return [element('sSubSup', [part('e', 0), part('sub', 1), part('sup', 2)])];
    case 'msqrt':
      return [
        element('rad', [
          element('radPr', [setting('degHide', '1')]),
          element('deg'),
          element('e', convertAll(children)),
        ]),
      ];
    case 'mroot':
      return [element('rad', [part('deg', 1), part('e', 0)])];
    default: {
      if (children.length < 2 || !isFence(children[0]) || !isFence(children.at(-1)))
        return convertAll(children);
      const [opening, closing] = [children[0], children.at(-1)!].map((fence) => fence.text.replace('∣', '|'));
      return [
        element('d', [
          element('dPr', [setting('begChr', opening), setting('endChr', closing)]),
          element('e', convertAll(children.slice(1, -1))),
        ]),
      ];
    }
  }
}

/** One line of display mathematics. */
export function equationOf(tex: string, isContinued: boolean): Xml {
  const lead = isContinued ? [run('\u2003\u2003', true)] : [];
  // A line that ends in a sign needs an operand after it.
  const end = /(?:[-+=/]|\\times)\s*$/.test(tex) ? [run(NOTHING, true)] : [];
  const flushLeft = element('oMathParaPr', [setting('jc', 'left')]);
  return element('oMathPara', [flushLeft, element('oMath', [...lead, ...convert(mathTree(tex)), ...end])]);
}

/** Mathematics within a line of text. */
export const inlineEquationOf = (tex: string): Xml => element('oMath', convert(mathTree(tex)));
