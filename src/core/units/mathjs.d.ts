export type { Unit } from 'mathjs';

/** A documented factory that the package's own types leave out. */
declare module 'mathjs' {
  export function createUnitClass(dependencies: object): {
    isValuelessUnit(name: string): boolean;
    parse(name: string): {
      units: { unit: { name: string; value: unknown; dimensions: number[] }; prefix: { value: number } }[];
    };
  };
}
