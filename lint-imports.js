/** The linter's rule for who may import whom, types included. docs/architecture.md says what each folder is for. */
import { dirname, join, relative, sep } from 'node:path';

/** What each layer may import, besides the core's doors. */
const LAYERS = {
  core: [],
  describe: [],
  examples: [],
  export: ['describe'],
  worker: [],
  state: ['worker'],
  ui: ['describe', 'examples', 'export', 'state'],
};

/** Within these, a folder or file imports only from those before it. Two joined by + share a place. */
const ORDERS = {
  core: `memo later worksheet+problems notation units expression binding report statistics program propagation reference systems
    model monte-carlo fitting meaning build planning tables graphs working results deferred analyze import
    class doors index`,
  ui: `styles controls fields charts sources parts sheet table graph answer views import dialogs handout Sheet lecture class
    Header App`,
};

const partsOf = (file) => relative(join(import.meta.dirname, 'src'), file).split(sep);

const placeOf = (layer, name) =>
  ORDERS[layer].split(/\s+/).findIndex((entry) => entry.split('+').includes(name.replace(/\.tsx?$/, '')));

function objection([layer, folder], path, [toLayer, toFolder, toFile]) {
  if (!(layer in LAYERS)) return undefined;
  if (!path.startsWith('.')) return layer !== 'ui' && /^(?:react|recharts)/.test(path) && 'Only ui draws.';
  if (layer === toLayer) {
    if (!(layer in ORDERS) || folder === toFolder) return undefined;
    const [from, to] = [placeOf(layer, folder), placeOf(layer, toFolder)];
    if (from < 0 || to < 0) return `Give ${from < 0 ? folder : toFolder} its place in lint-imports.js.`;
    return to > from && `${folder} comes before ${toFolder}, so it may not import from it.`;
  }
  if (toLayer !== 'core') return !LAYERS[layer].includes(toLayer) && `${layer} may not import ${toLayer}.`;
  if (toFolder !== 'doors') return 'Come into the core through one of core/doors.';
  return toFile === 'analysis.ts' && layer !== 'worker' && 'Only the worker calculates: read the report.';
}

function create(context) {
  const file = context.filename;
  function check({ source }) {
    if (typeof source?.value !== 'string') return;
    const message = objection(partsOf(file), source.value, partsOf(join(dirname(file), source.value)));
    if (message) context.report({ node: source, message });
  }
  const kinds = ['ImportDeclaration', 'ImportExpression', 'ExportNamedDeclaration', 'ExportAllDeclaration'];
  return Object.fromEntries(kinds.map((kind) => [kind, check]));
}

export default { meta: { name: 'layers' }, rules: { order: { create } } };
