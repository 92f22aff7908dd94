import { unknownName } from "../../../contract/input-error.js";
import type { Kernel } from "../../../contract/kernel.js";
import type { Theory, TheoryText } from "../../core/theory.js";
import { generator, template } from "./generator.js";
import { cachedKernel, cacheKernel, instantiate, shippedKernel } from "./kernel-store.js";
import { findTheory, theoryFromString, theoryFromText, type Origin } from "./sources.js";

export interface TheoryOptions {
  /** The first that the theory lists, if not given. */
  spacetime?: string;
}

export const SPACETIMES = ["static", "rotating"];

/** The texts that a kernel used, if it was generated from exactly what the files hold now. */
function usesIfCurrent(
  kernel: Kernel,
  origin: Origin,
  spacetime: string | undefined,
): TheoryText["uses"] | undefined {
  if (
    kernel.digest !== origin.main.digest ||
    kernel.spacetime !== (spacetime ?? kernel.spacetimes[0] ?? null)
  )
    return undefined;
  const read = origin.reader();
  const uses: TheoryText["uses"] = [];
  for (const dependency of kernel.dependencies) {
    const source = read(dependency);
    if ("missing" in source || source.digest !== dependency.digest) return undefined;
    if ("use" in dependency) uses.push({ use: dependency.use, from: dependency.from, source: source.text });
  }
  return uses;
}

async function generatedKernel(origin: Origin, spacetime: string | undefined): Promise<Kernel> {
  const { compile, writeJavaScript } = await generator();
  const code = await writeJavaScript(template("kernel"), compile({ ...origin, spacetime }).module);
  cacheKernel(origin, spacetime, code);
  return instantiate(code, "kernel.cjs");
}

async function theoryAt(origin: Origin, { spacetime }: TheoryOptions = {}): Promise<Theory> {
  if (spacetime !== undefined && !SPACETIMES.includes(spacetime))
    throw unknownName("spacetime", spacetime, SPACETIMES);
  for (const supply of [shippedKernel, cachedKernel, generatedKernel]) {
    const kernel = await supply(origin, spacetime);
    const uses = kernel && usesIfCurrent(kernel, origin, spacetime);
    if (!uses) continue;
    return {
      name: origin.name,
      description: kernel.description,
      spacetime: kernel.spacetime,
      parameters: Object.fromEntries(kernel.parameters.map(({ name, value }) => [name, value])),
      fields: kernel.fields.map(({ name }) => name),
      outputs: [...kernel.outputs.names],
      kernel,
      text: { name: origin.name, spacetime: kernel.spacetime, source: origin.main.text, uses },
    };
  }
  // A used file was edited while the kernel was being generated.
  return theoryAt(origin, { spacetime });
}

/** A theory from the catalogue, or from a path. */
export const loadTheory = async (nameOrPath: string, options?: TheoryOptions): Promise<Theory> =>
  theoryAt(findTheory(nameOrPath), options);

/** A theory from the text of a `.eq` file. */
export const parseTheory = async (
  source: string,
  options?: TheoryOptions & { name?: string },
): Promise<Theory> => theoryAt(theoryFromString(options?.name ?? "theory", source), options);

export const restoreTheory = (text: TheoryText): Promise<Theory> =>
  theoryAt(theoryFromText(text), { spacetime: text.spacetime ?? undefined });
