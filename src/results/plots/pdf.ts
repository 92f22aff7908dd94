/**
 * A vector PDF, from an SVG that resvg has reduced to groups, clips and paths, its text included. So no font needs
 * embedding, and this little suffices where pdfkit with its fonts and an SVG reader would install 10 MB.
 */

type Attributes = Partial<Record<string, string>>;

interface Element {
  name: string;
  attributes: Attributes;
  children: Element[];
}

/** An SVG's pixel is 1/96 of an inch, and a PDF's point 1/72. */
const POINTS_PER_PIXEL = 0.75;
const CAPS = ["butt", "round", "square"];
const JOINS = ["miter", "round", "bevel"];

/** resvg writes tags and double-quoted attributes, and nothing else. */
function treeOf(svg: string): Element {
  const open: Element[] = [{ name: "", attributes: {}, children: [] }];
  for (const [, isClosing, name, body, isEmpty] of svg.matchAll(/<(\/?)(\w+)([^>]*?)(\/?)>/g)) {
    if (isClosing) open.pop();
    else {
      const attributes = Object.fromEntries(
        [...body.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, key, value]) => [key, value]),
      );
      const element = { name, attributes, children: [] };
      open[open.length - 1].children.push(element);
      if (!isEmpty) open.push(element);
    }
  }
  return open[0].children[0];
}

const numbersIn = (text = ""): number[] => (text.match(/-?[\d.]+(e[-+]?\d+)?/g) ?? []).map(Number);
/** PDF knows no exponents. */
const operation = (operands: number[], operator: string): string =>
  [
    ...operands.map((value) =>
      Number(value.toFixed(5))
        .toFixed(5)
        .replace(/\.?0+$/, ""),
    ),
    operator,
  ].join(" ");

function outline(data = ""): string[] {
  let [x, y] = [0, 0];
  return [...data.matchAll(/([MLQCZ])([^MLQCZ]*)/g)].map(([, command, text]) => {
    let values = numbersIn(text);
    if (command === "Q") {
      const [cx, cy, ex, ey] = values;
      values = [(x + 2 * cx) / 3, (y + 2 * cy) / 3, (ex + 2 * cx) / 3, (ey + 2 * cy) / 3, ex, ey];
    }
    if (command !== "Z") [x, y] = values.slice(-2);
    return operation(values, { M: "m", L: "l", Z: "h" }[command] ?? "c");
  });
}

/** Opacity is blended with the white of the page, as journals ask. */
function colourOf(paint: string, opacity = "1"): number[] {
  if (!/^#[\da-f]{6}$/.test(paint)) throw new Error(`a PDF can't be painted with ${paint}`);
  return [1, 3, 5].map((at) => 1 - Number(opacity) * (1 - parseInt(paint.slice(at, at + 2), 16) / 255));
}

function painted(attributes: Attributes): string[] {
  const { d, fill = "#000000", stroke = "none", visibility } = attributes;
  const [isFilled, isStroked] = [fill, stroke].map((paint) => paint !== "none");
  if (visibility === "hidden" || (!isFilled && !isStroked)) return [];
  const pen = (): string[] => [
    operation(colourOf(stroke, attributes["stroke-opacity"]), "RG"),
    operation(numbersIn(attributes["stroke-width"] ?? "1"), "w"),
    operation([CAPS.indexOf(attributes["stroke-linecap"] ?? "butt")], "J"),
    operation([JOINS.indexOf(attributes["stroke-linejoin"] ?? "miter")], "j"),
    `[${operation(numbersIn(attributes["stroke-dasharray"]), "]")} 0 d`,
  ];
  const rule = isFilled && attributes["fill-rule"] === "evenodd" ? "*" : "";
  return [
    ...(isFilled ? [operation(colourOf(fill, attributes["fill-opacity"]), "rg")] : []),
    ...(isStroked ? pen() : []),
    ...outline(d),
    (isFilled ? (isStroked ? "B" : "f") : "S") + rule,
  ];
}

function contentOf({ name, attributes, children }: Element, clips: Element[]): string[] {
  if (name === "defs" || attributes.opacity === "0") return [];
  if (!["svg", "g", "path"].includes(name)) throw new Error(`a PDF can't hold an SVG's ${name}`);
  const clip = clips.find((candidate) => attributes["clip-path"] === `url(#${candidate.attributes.id})`);
  return [
    "q",
    ...(attributes.transform ? [operation(numbersIn(attributes.transform), "cm")] : []),
    ...(clip ? [...clip.children.flatMap((path) => outline(path.attributes.d)), "W n"] : []),
    ...(name === "path" ? painted(attributes) : children.flatMap((child) => contentOf(child, clips))),
    "Q",
  ];
}

const ascii = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);
const bytesOf = async (parts: Uint8Array<ArrayBuffer>[] | ReadableStream): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await new Response(Array.isArray(parts) ? new Blob(parts) : parts).arrayBuffer());

export async function pdfOfPaths(svg: string): Promise<Uint8Array> {
  const root = treeOf(svg);
  const [width, height] = [root.attributes.width, root.attributes.height].map(
    (size) => Number(size) * POINTS_PER_PIXEL,
  );
  const clips = root.children.find(({ name }) => name === "defs")?.children ?? [];
  const downwards = operation([POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, height], "cm");
  const content = new Blob([[downwards, ...contentOf(root, clips)].join("\n")]);
  const stream = await bytesOf(content.stream().pipeThrough(new CompressionStream("deflate")));
  const objects = [
    [ascii("<< /Type /Catalog /Pages 2 0 R >>")],
    [ascii("<< /Type /Pages /Kids [3 0 R] /Count 1 >>")],
    [
      ascii(
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${width} ${height}] /Resources << >> /Contents 4 0 R >>`,
      ),
    ],
    [ascii(`<< /Length ${stream.length} /Filter /FlateDecode >>\nstream\n`), stream, ascii("\nendstream")],
  ];
  const parts = [ascii("%PDF-1.4\n")];
  const length = (): number => parts.reduce((total, part) => total + part.length, 0);
  const offsets = objects.map((object, i) => {
    const offset = length();
    parts.push(ascii(`${i + 1} 0 obj\n`), ...object, ascii("\nendobj\n"));
    return `${String(offset).padStart(10, "0")} 00000 n \n`;
  });
  const size = objects.length + 1;
  const trailer = `trailer\n<< /Size ${size} /Root 1 0 R >>\nstartxref\n${length()}\n%%EOF\n`;
  return bytesOf([...parts, ascii(`xref\n0 ${size}\n0000000000 65535 f \n${offsets.join("")}${trailer}`)]);
}
