// Measures every speed target on the production build. docs/speed.md gives the method.
import { cpus } from 'node:os';
import { measureCore } from './core.js';
import { measurePage } from './page.js';

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}\n`);
let missed = 0;
for (const measure of [measureCore, measurePage]) {
  for await (const { name, value, unit, target, remark = '' } of measure()) {
    const verdict = target === undefined ? '' : `${value <= target ? 'meets' : 'MISSES'} ${target}`;
    if (value > target) missed++;
    console.log(
      `${name.padEnd(62)} ${`${Number(value.toPrecision(3))} ${unit}`.padEnd(10)} ${verdict.padEnd(11)} ${remark}`.trimEnd(),
    );
  }
}
process.exitCode = missed ? 1 : 0;
