/** TeX as Word's native equation markup (OMML), by way of the small part of MathML that KaTeX makes of our TeX. */
import { ImportedXmlComponent } from 'docx';
import { mathMl } from './mathml.ts';

interface Node {
  tag: string;
  attributes: string;
  children: Node[];
  text: string;
}

const ENTITIES: Record<string, string> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#x27;': "'",
};

function parse(markup: string): Node {
  const open: Node[] = [{ tag: '', attributes: '', children: [], text: '' }];
  for (const [, closes, tag, attributes, text] of markup.matchAll(/<(\/?)(\w+)([^>]*)>|([^<]+)/g)) {
    if (text) open.at(-1)!.text += text.replace(/&[^;]+;/g, (entity) => ENTITIES[entity] ?? entity);
    else if (closes) open.pop();
    else {
      const node = { tag, attributes, children: [], text: '' };
      open.at(-1)!.children.push(node);
      if (!attributes.endsWith('/')) open.push(node);
    }
  }
  return open[0];
}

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
    case 'mtext':
      return [run(text, true)];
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
          element('e', children.flatMap(convert)),
        ]),
      ];
    case 'mroot':
      return [element('rad', [part('deg', 1), part('e', 0)])];
    default: {
      if (children.length < 2 || !isFence(children[0]) || !isFence(children.at(-1)))
        return children.flatMap(convert);
      const [opening, closing] = [children[0], children.at(-1)!].map((fence) => fence.text.replace('∣', '|'));
      return [
        element('d', [
          element('dPr', [setting('begChr', opening), setting('endChr', closing)]),
          element('e', children.slice(1, -1).flatMap(convert)),
        ]),
      ];
    }
  }
}

/** One line of display mathematics, set to the left. */
export function equationOf(tex: string): Xml {
  const lead = /^\s*[=+]/.test(tex) ? [run('\u2003\u2003', true)] : [];
  return element('oMathPara', [
    element('oMathParaPr', [setting('jc', 'left')]),
    element('oMath', [...lead, ...convert(parse(mathMl(tex)))]),
  ]);
}
