import { basename, join } from "node:path";
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { host } from "../../src/hosts/node/host.js";
import { dispatch } from "../../src/hosts/service/dispatch.js";
import * as bhforge from "../../src/index.js";
import { asText } from "../../src/results/as-text.js";
import { parseSaved, serialised } from "../../src/results/saved/document.js";
import { CODECS } from "../../src/results/saved/table.js";
import { STUDIES } from "../../src/studies/description/all.js";
import { wordsOf } from "../../src/studies/description/option-text.js";
import { folder, ROOT } from "../support/command.js";

const { loadTheory, parseTheory, InputError, NoSolution } = bhforge;

/** One of each kind of object, with a parameter that may be varied and expanded in. */
const OBJECTS = {
  static: { name: "reissner-nordstrom", parameter: "q" },
  rotating: { name: "kerr", parameter: "chi" },
  "anti-de Sitter": { name: "dilaton-ads", parameter: "q" },
  "de Sitter": { name: "reissner-nordstrom-ds", parameter: "q" },
  series: { name: "cubic-gravity", parameter: "lambda" },
  "given metric": { name: "hayward", parameter: "ell" },
  "given, rotating": { name: "rotating-hayward", parameter: "ell" },
  plain: { name: join(ROOT, "examples", "bratu.eq"), parameter: "lambda" },
};

/** The least that each study can be asked for. */
function optionsOf(study, theory, parameter) {
  const value = theory.parameters[parameter] || 0.1;
  const vary = { [parameter]: { from: 0.99 * value, to: value } };
  const least = {
    sweep: { vary: { [parameter]: { from: value, to: value, count: 1 } } },
    branch: { vary },
    fit: { vary, tol: 1e-4 },
    series: { in: parameter, degree: 1 },
    modes: { count: 1, parity: "axial" },
    stability: { l: 2 },
    image: { size: 8 },
  };
  return least[study.name] ?? {};
}

/** These take seconds, and their own tests run them. Here only their descriptions are asked. */
const isSlow = ({ name }, theory) =>
  ["check", "report"].includes(name) ||
  (name === "modes" && theory.kernel.coordinates.length > 1 && !theory.kernel.given);

async function served(request) {
  const replies = [];
  await dispatch({ host, loadTheory, parseTheory }, request, (reply) => replies.push(reply));
  return replies.at(-1);
}

/** Undefined if the study works, and otherwise why it is refused. */
async function refusalIn(study, { name, parameter }) {
  const theory = await loadTheory(name);
  const options = optionsOf(study, theory, parameter);
  if (isSlow(study, theory)) return study.refusal?.(theory, options);
  const subject =
    theory.kernel.higherOrder && study.of === "solution"
      ? (await bhforge.series(theory, { in: parameter, degree: 2 })).at(1e-4)
      : theory;
  let result;
  try {
    result = await bhforge[study.name](subject, options);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof NoSolution)) throw error;
    const asked = subject === theory ? { theory: name } : { solution: serialised(subject) };
    expect((await served({ method: study.name, ...asked, ...options })).error.message).toBe(error.message);
    return error.message.split("\n")[0].replace(/^\S+\.eq(:\d+)+: /, "");
  }
  if (Object.hasOwn(CODECS, result.kind)) {
    const opened = await parseSaved(host, study.name, serialised(result));
    expect(await asText(host, opened), `${study.name} ${name}`).toBe(await asText(host, result));
  }
}

test("every study works on every kind of object or refuses it, as the manual's table says", async () => {
  const rows = [];
  const reasons = [];
  for (const study of STUDIES.toSorted((a, b) => a.name.localeCompare(b.name))) {
    const cells = [];
    for (const object of Object.values(OBJECTS)) {
      const reason = (await refusalIn(study, object))
        ?.replace(/^[\w ]{1,25} needs /, "it needs ")
        .replace(new RegExp(`^${basename(object.name, ".eq")} `), "it ");
      if (reason !== undefined && !reasons.includes(reason)) reasons.push(reason);
      cells.push(reason === undefined ? "yes" : `no (${reasons.indexOf(reason) + 1})`);
    }
    rows.push([`\`${study.name}\``, ...cells]);
  }
  const header = ["", ...Object.keys(OBJECTS)];
  const page = `# Which study takes what

Each study works the same through the command, the library, \`serve\` and Python, or refuses with the reason below.
A theory that has only a series is studied through its sum, which \`--restart\` takes.

${[header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}

${reasons.map((reason, i) => `${i + 1}. ${reason.replace(/^(?!bhforge)./, (first) => first.toUpperCase()).replace(/\.?$/, ".")}`).join("\n")}

A test runs these combinations, and \`npx vitest run combinations -u\` rewrites this page. For \`check\`, \`report\` and
rotating \`modes\`, which have their own tests, it asks only the study's description.
`;
  const filepath = join(ROOT, "docs", "combinations.md");
  await expect(await format(page, { ...(await resolveConfig(filepath)), filepath })).toMatchFileSnapshot(
    filepath,
  );
}, 600_000);

const THEORY = "reissner-nordstrom";

test.each(
  STUDIES.filter((study) => study.findings && study.name !== "stability").map((study) => [study.name, study]),
)("the command, the library and serve agree on %s", async (name, study) => {
  const theory = await loadTheory(THEORY);
  const options = optionsOf(study, theory, "q");
  const expected = JSON.parse(JSON.stringify(await bhforge[name](theory, options)));
  expect(folder().json(`${name} ${THEORY}`, ...wordsOf(study.options, options))).toEqual(expected);
  expect((await served({ method: name, theory: THEORY, ...options })).result).toEqual({
    ...expected,
    kind: name,
  });
});

test("a study with no columns of its own is carried by its findings", async () => {
  const carry = [{ study: "orbits", radius: 5 }];
  const theory = await loadTheory("schwarzschild");
  const { points } = await bhforge.sweep(theory, { vary: { rh: [1, 1.5] }, carry });
  // Kepler's law holds exactly in the areal radius: Ω² = M / r³.
  expect(points.map(({ columns }) => columns.orbitsOrbitalFrequency)).toEqual(
    [0.5, 0.75].map((mass) => expect.closeTo(Math.sqrt(mass / 125), 8)),
  );
  await expect(
    bhforge.sweep(theory, { vary: { rh: [1] }, carry: [{ study: "orbits", radius: "5:6:2" }] }),
  ).rejects.toThrow("one value of radius");
});
