/** Loads theories on any platform: a kernel is shipped, or cached, or else generated now. */
import type { Kernel } from "../../../contract/kernel.js";
import { digestOf } from "../../core/digest.js";
import { link } from "../../machine/kernel.js";
import { provideWasm } from "../../machine/wasm.js";
import type { Derived, Deriver, Host, Job, Theory, TheoryText } from "../../core/theory.js";
import { asJson } from "./json.js";
import { originOfText, type Origin } from "./origin.js";
import type { Platform } from "./platform.js";

/** Kernels stay in memory, where the engine has optimised them; but a long-lived process must not hoard them. */
const MOST_KEPT = 16;

export interface LoadingHost extends Host {
  /** On the first spacetime that the theory lists, if none is given. */
  load(origin: Origin, spacetime?: string): Promise<Theory>;
}

/** The theory's whole text, if the kernel was generated from exactly what its files hold now. */
function textIfCurrent(kernel: Kernel, origin: Origin, wanted: string | undefined): TheoryText | undefined {
  const { digest, spacetime, spacetimes, dependencies } = kernel;
  if (digest !== origin.main.digest || spacetime !== (wanted ?? spacetimes[0] ?? null)) return undefined;
  const text: TheoryText = { name: origin.name, spacetime, source: origin.main.text, uses: [], library: [] };
  const read = origin.reader();
  for (const dependency of dependencies) {
    const source = read(dependency);
    if ("missing" in source || source.digest !== dependency.digest) return undefined;
    if ("use" in dependency)
      text.uses.push({ use: dependency.use, from: dependency.from, source: source.text });
    else if (!text.library.some(({ name }) => name === dependency.library))
      text.library.push({ name: dependency.library, source: source.text });
  }
  return text;
}

function theoryOf(kernel: Kernel, text: TheoryText, host: Host): Theory {
  return {
    name: text.name,
    description: kernel.description,
    spacetime: kernel.spacetime,
    parameters: Object.fromEntries(kernel.parameters.map(({ name, value }) => [name, value])),
    fields: kernel.fields.map(({ name }) => name),
    outputs: [...kernel.outputs.names],
    kernel,
    text,
    host,
  };
}

/** Any file of the library may go into a derived kernel, so all of them key it. */
function libraryDigests(origin: Origin): string[] {
  const read = origin.reader();
  return origin.listLibrary().map((library) => {
    const source = read({ library });
    return "missing" in source ? "" : source.digest;
  });
}

/** The words tell a reader of the cache what it holds. A kernel's labels name its file, so the name is content too. */
function keyOf(words: (string | null | undefined)[], content: unknown[]): string {
  const readable = words.flatMap((word) => (word ? word.replace(/[^\w-]/g, "_").slice(0, 40) : []));
  return [...readable, digestOf(JSON.stringify(content))].join(".");
}

export function hostOn(platform: Platform): LoadingHost {
  const { files, cache, generator, asset, threads } = platform;
  if (platform.wasm) provideWasm(platform.wasm);
  const kept = new Map<string, unknown>();

  function template(name: string): string {
    const text = files.read(`templates/${name}.hbs`);
    if (text === undefined) throw new Error(`the template ${name} is missing`);
    return text;
  }

  function keep(key: string, kernel: unknown): void {
    kept.delete(key);
    kept.set(key, kernel);
    if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
  }

  async function load(origin: Origin, spacetime?: string): Promise<Theory> {
    const keyOn = (name?: string | null): string =>
      keyOf([origin.name, name], [origin.name, origin.main.digest, name ?? null]);
    const key = keyOn(spacetime);
    const linked = (json?: string): Kernel | undefined => (json ? link(JSON.parse(json)) : undefined);
    const generate = async (): Promise<Kernel | undefined> => {
      const { compile, compileGiven, givesMetric } = await generator();
      const { kernel } = (givesMetric(origin) ? compileGiven : compile)({ ...origin, spacetime }).module;
      const json = asJson(kernel);
      // Threads and saved files ask for the default spacetime by its name.
      for (const name of new Set([key, keyOn(kernel.spacetime)])) cache?.write(name, json);
      return linked(json);
    };
    const supplies = [
      () => kept.get(key),
      () => platform.committed?.(origin.name),
      () => linked(cache?.read(key)),
      generate,
    ];
    for (const supply of supplies) {
      const kernel = (await supply()) as Kernel | undefined;
      const text = kernel && textIfCurrent(kernel, origin, spacetime);
      if (!text) continue;
      keep(key, kernel);
      kernel.address = origin.address ?? kernel.address;
      return theoryOf(kernel, text, host);
    }
    // A used file was edited while the kernel was being generated.
    return load(origin, spacetime);
  }

  const job = (text: TheoryText): Origin & Job => ({
    ...originOfText(files, text),
    spacetime: text.spacetime ?? undefined,
  });

  const derive: Host["derive"] = async (text, name, request) => {
    const { source, uses, spacetime } = text;
    const key = keyOf(
      [text.name, spacetime, name],
      [text.name, name, request, source, uses, spacetime, libraryDigests(job(text))],
    );
    if (!kept.has(key)) {
      let json = cache?.read(key);
      if (json === undefined) {
        const data = ((await generator())[name] as Deriver<unknown>)(job(text), request);
        json = asJson(data);
        cache?.write(key, json);
      }
      keep(key, JSON.parse(json));
    }
    return kept.get(key) as Derived<typeof name>;
  };

  const restore: Host["restore"] = (text) => load(originOfText(files, text), text.spacetime ?? undefined);
  const host: LoadingHost = { load, restore, derive, generator, job, template, asset, threads };
  return host;
}
