/** A class as a file: everything that was handed in, and every choice that was made. */
import * as v from 'valibot';
import type { ClassSettings, HandIn } from '../core/doors/report.ts';
import { CLASS_FORMAT } from './link.ts';

export interface ClassContents {
  title: string;
  handIns: HandIn[];
  settings: ClassSettings;
}

const text = v.optional(v.string());
const flag = v.optional(v.boolean());

const sender = {
  name: v.string(),
  id: text,
  section: text,
  time: text,
  isLate: flag,
  serial: v.optional(v.number()),
  partners: text,
  answers: v.optional(v.array(v.object({ question: v.string(), text: v.string() }))),
  isCounted: flag,
  isChosen: flag,
  isApart: flag,
};

const row = v.object({
  value: v.string(),
  interval: text,
  unit: text,
  odds: text,
  decimal: v.optional(v.picklist(['point', 'comma'])),
});

const schema: v.GenericSchema<unknown, ClassContents> = v.object({
  title: v.string(),
  handIns: v.array(
    v.union([
      v.object({ ...sender, fragment: v.string() }),
      v.object({ ...sender, row }),
      v.object({ ...sender, fault: v.string(), isStray: v.optional(v.literal(true)) }),
    ]),
  ),
  settings: v.object({ result: text, unit: text, odds: text, accepted: text, rowOdds: text }),
});

export const classFileText = ({ title, handIns, settings }: ClassContents): string =>
  JSON.stringify({ format: CLASS_FORMAT, version: 1, title, settings, handIns }, null, 1);

/** The class, or what is wrong with the file, to follow its name. */
export function readClassFile(contents: string): ClassContents | string {
  try {
    const parsed = JSON.parse(contents);
    if (parsed.version > 1) return 'was made by a newer Plusminus. Update Plusminus to open it.';
    return v.parse(schema, parsed);
  } catch {
    return 'is cut short or damaged, so its class cannot be opened. Ask for it again.';
  }
}
