/** Runs a study, and gathers all that the page shows of it. */
import type { Theory } from "../../core/theory.js";
import { packageFiles } from "../../hosts/browser/files.js";
import { host } from "../../hosts/browser/host.js";
import { csvOf, viewOf } from "../../results/findings.js";
import { imageAsBytes } from "../../results/images/export-image.js";
import { usualResolution } from "../../results/images/picture.js";
import { figureOf } from "../../results/plots/compose.js";
import { withoutRemark } from "../../results/plots/noise.js";
import type { Figure } from "../../results/plots/figure.js";
import { hasOwnFigure } from "../../results/plots/own-figures.js";
import { serialised, type Result } from "../../results/saved/document.js";
import { checkedOptions } from "../../studies/description/check-options.js";
import type { Description } from "../../studies/description/description.js";
import { perform } from "../../studies/description/perform.js";
import { SOLVING } from "../../studies/description/shared-options.js";
import type { Image } from "../../studies/light/image.js";
import type { Findings, News, Request, Verdict } from "../protocol.js";
import { descriptionOf, optionsOf } from "./offers.js";
import { recipesOf } from "./recipes.js";
import { forThePage, ofTestField, sentence } from "./wording.js";

const SKY = "a and b are the coordinates on the observer's sky, and M is the mass.";
const CAPTIONS: Partial<Record<string, string>> = {
  shadow: SKY,
  image: `${SKY} Ṁ is the rate of accretion.`,
  modes: "A mode goes as exp(−iωt), and grows if Im ω > 0. M is the mass, and ℓ the harmonic's degree.",
};

const orderNotes = ({ kernel: { higherOrder } }: Theory): string[] =>
  higherOrder
    ? [
        `With ${higherOrder.couplings.join(" and ")} the field equations are of order ${higherOrder.order}, so the theory is solved as a series${higherOrder.couplings.length > 1 ? " in one of them, with the rest at zero" : ""}.`,
      ]
    : [];

async function numbersOf(study: Description, result: object, theory: Theory): Promise<Findings> {
  const { heading, tables, remarks, warnings = [], verdict } = await viewOf(study, result, theory);
  const failure = (await study.load()).failure?.(result as never) ?? null;
  const tones = { true: "good", false: "bad", null: "unsure" } as const;
  const shortfall: Verdict | undefined =
    failure === null ? undefined : { text: `Not complete: ${forThePage(failure)}`, tone: "unsure" };
  const own: Verdict | undefined = verdict && {
    text: sentence(verdict.text),
    tone: tones[`${shortfall && verdict.isGood ? null : verdict.isGood}`],
  };
  return {
    verdict: own ?? shortfall ?? { text: heading ?? "Followed completely", tone: "plain" },
    notes: [
      ...orderNotes(theory),
      ...(own && shortfall ? [shortfall.text] : []),
      ...[...warnings, ...remarks].map(sentence),
    ],
    tables,
  };
}

/** Hair says more than the metric does, which looks much alike in every theory; and a constant says least. */
function mostTelling({ panels }: Figure, { kernel }: Theory, study: string): number {
  const wanted =
    study === "solve"
      ? kernel.fields.some(({ role }) => role.endsWith("scalar")) && /^\W*[ψφΦ]([\W_]*envelope)?\W*$/
      : study === "branch" && /charge|^\W*D\W*$/i;
  const varying = panels.filter(({ y }) => withoutRemark(y) === y);
  const best = varying.find(({ title, y }) => wanted && wanted.test(title ?? y)) ?? varying[0];
  return Math.max(0, panels.indexOf(best));
}

async function pictureOf(image: Image): Promise<Pick<Findings, "drawing" | "files">> {
  const [svg, fits, csv] = await Promise.all(
    (["svg", "fits", "csv"] as const).map((format) => imageAsBytes(host, image, format)),
  );
  return {
    drawing: { svg: new TextDecoder().decode(svg), dpi: usualResolution(image), caption: CAPTIONS.image },
    files: [
      { extension: "fits", content: fits },
      { extension: "csv", content: csv },
    ],
  };
}

async function figureAndFiles(
  study: Description,
  data: Result,
  theory: Theory,
): Promise<Pick<Findings, "drawing" | "files">> {
  const files = [
    { extension: "json", content: serialised(data) },
    { extension: "csv", content: await csvOf(study, data) },
  ];
  if (study.findings && !study.chart && !hasOwnFigure(data)) return { files };
  const figure = await figureOf(host, [{ name: "", data }]);
  const caption =
    figure.subtitle ??
    (study.name === "solve" && theory.spacetime && !theory.kernel.given
      ? "The tab Equations shows how these functions make up the metric."
      : CAPTIONS[study.name]);
  return {
    files,
    drawing:
      figure.panels.length > 0
        ? { figure, panel: mostTelling(figure, theory, study.name), caption }
        : undefined,
  };
}

export async function findingsOf(
  theory: Theory,
  request: Request,
  tell: (news: News) => void,
): Promise<Findings> {
  const study = descriptionOf(request.study) as Description;
  const { options, chosen } = optionsOf(theory, request);
  let points = 0;
  const result = await perform(
    study,
    theory,
    checkedOptions({ ...SOLVING, ...study.options }, options) as object,
    {
      say: tell,
      count: (done, total, unit) => tell(`${done}${total ? ` of ${total}` : ""} ${unit}`),
      show: (line) => /^\s+-?\d/.test(line) && tell(`${++points} points`),
    },
  );
  const numbers = { ...(await numbersOf(study, result, theory)), chosen };
  if (study.name === "modes" && options.probe) numbers.verdict = ofTestField(numbers.verdict);
  tell(numbers);

  const isPicture = study.name === "image";
  const { drawing, files } = isPicture
    ? await pictureOf(result as Image)
    : await figureAndFiles(study, result as Result, theory);
  const { name, spacetime } = request;
  const stem = [
    name.replace(/^-/, "_"),
    theory.kernel.spacetimes.length > 1 && theory.spacetime,
    study.name !== "solve" && study.name,
  ]
    .filter(Boolean)
    .join("-");
  const address =
    packageFiles.read(`equations/${name}.eq`) === undefined ? `${name.replace(/^-/, "./-")}.eq` : name;
  const hasFigure = !isPicture && drawing !== undefined;
  const recipes = recipesOf({
    study,
    theory: address,
    options: { ...options, spacetime },
    stem,
    isPicture,
    hasFigure,
  });
  return { ...numbers, drawing, files, stem, recipes };
}
