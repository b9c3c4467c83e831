/** Calculating. Only the worker comes in here. */
export { prepare, type Analysis } from '../analyze.ts';
export { gatherHandIns } from '../class/gather.ts';
export { reviewClass } from '../class/review.ts';
export { limitPassed } from '../class/size.ts';
export { workOf } from '../class/work.ts';
export { readTable } from '../import/read-table.ts';
export { isPlain } from '../binding/plain.ts';
export { deferred } from '../deferred.ts';
export { isProvided, provide } from '../later.ts';
