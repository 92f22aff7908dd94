declare module "nerdamer/all.js" {
  export default function nerdamer(formula: string): {
    buildFunction(variables: string[]): (...values: number[]) => number;
  };
}
