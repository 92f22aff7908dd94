/** Puts a kernel's code into its frame. */

import type { ModuleCode } from "../passes/emit.js";

async function render(frame: string, module: ModuleCode, isTypeScript: boolean): Promise<string> {
  const { default: Handlebars } = await import("handlebars");
  return Handlebars.compile(frame, { noEscape: true, strict: true })({ ...module, isTypeScript });
}

/** A CommonJS module, for kernels that are generated on first use: it needs no compiler, and so is ready at once. */
export function writeJavaScript(frame: string, module: ModuleCode): Promise<string> {
  return render(frame, module, false);
}

/** TypeScript modules by their paths, type-checked against the contract. */
export async function writeTypeScript(
  frame: string,
  modules: Map<string, ModuleCode>,
): Promise<Map<string, string>> {
  const { IndentationText, ModuleKind, Project, ScriptTarget } = await import("ts-morph");
  const project = new Project({
    compilerOptions: {
      strict: true,
      target: ScriptTarget.ES2022,
      module: ModuleKind.NodeNext,
      lib: ["lib.es2022.d.ts"],
      types: [],
    },
    manipulationSettings: { indentationText: IndentationText.TwoSpaces },
  });
  const texts = new Map<string, string>();
  for (const [path, module] of modules) {
    const file = project.createSourceFile(path, await render(frame, module, true), { overwrite: true });
    file.addFunctions(
      module.functions.map(({ name, summary, parameters, statements }) => ({
        name,
        docs: [summary],
        parameters: parameters.map((parameter) => ({ name: parameter, type: "Float64Array" })),
        returnType: "void",
        statements: statements.join("\n"),
      })),
    );
    texts.set(path, file.getFullText());
  }
  const problems = project.getPreEmitDiagnostics();
  if (problems.length > 0)
    throw new Error(project.formatDiagnosticsWithColorAndContext(problems.slice(0, 3)));
  return texts;
}
