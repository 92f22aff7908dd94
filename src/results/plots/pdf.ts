/** A vector PDF of one of our SVGs, with its text as text in embedded fonts. It knows what Vega and picture.ts write. */
import { pageOfSvg } from "./print.js";
import { attributesIn, type Attributes, type Typesetter } from "./typeset.js";

type Document = PDFKit.PDFDocument;

const numbersIn = (text = ""): number[] => (text.match(/-?[\d.]+(e[-+]?\d+)?/g) ?? []).map(Number);

function transform(document: Document, list = ""): void {
  for (const [, name, operands] of list.matchAll(/(\w+)\((.*?)\)/g)) {
    const [a, b = 0] = numbersIn(operands);
    if (name === "translate") document.translate(a, b);
    else if (name === "rotate") document.rotate(a);
    else throw new Error(`a PDF can't hold an SVG's ${name}`);
  }
}

const colourOf = (paint: string): string | [number, number, number] =>
  paint.startsWith("rgb") ? (numbersIn(paint) as [number, number, number]) : paint;

function paint(document: Document, outline: string | undefined, attributes: Attributes): void {
  const { fill = "none", stroke = "none" } = attributes;
  const [isFilled, isStroked] = [fill, stroke].map((colour) => !["none", "transparent"].includes(colour));
  if (!outline || (!isFilled && !isStroked)) return;
  if (isFilled) document.fillColor(colourOf(fill));
  if (isStroked) document.strokeColor(colourOf(stroke)).lineWidth(Number(attributes["stroke-width"] ?? 1));
  if (attributes["stroke-linejoin"]) document.lineJoin(attributes["stroke-linejoin"] as "round");
  if (attributes["stroke-dasharray"])
    document.addContent(`[${numbersIn(attributes["stroke-dasharray"]).join(" ")}] 0 d`);
  document.path(outline).addContent(isFilled ? (isStroked ? "B" : "f") : "S");
}

function write(document: Document, typesetter: Typesetter, attributes: Attributes, content: string): void {
  document.fillColor(colourOf(attributes.fill ?? "#000"));
  for (const { text, face, size, x, y } of typesetter.runsOf(attributes, content)) {
    const name = `${face.font.postscriptName} ${face.file.length}`;
    document.registerFont(name, face.file, face.member).font(name).fontSize(size);
    // With features, it is shaped as a whole and not word by word, as it was when it was measured.
    document.text(text, x, y, { lineBreak: false, baseline: "alphabetic", features: [] });
  }
}

function draw(document: Document, name: string, attributes: Attributes): void {
  const [x, y, width, height] = ["x", "y", "width", "height"].map((key) => Number(attributes[key] ?? 0));
  if (name === "path") paint(document, attributes.d, attributes);
  else if (name === "line") paint(document, `M0 0L${attributes.x2} ${attributes.y2}`, attributes);
  else if (name === "rect") paint(document, `M${x} ${y}h${width}v${height}h${-width}Z`, attributes);
  else if (name === "image") document.image(attributes["xlink:href"] as string, x, y, { width, height });
  else if (!["svg", "g", "text"].includes(name)) throw new Error(`a PDF can't hold an SVG's ${name}`);
}

export async function pdfOf(svg: string, typesetter: Typesetter): Promise<Uint8Array> {
  const { default: PDFDocument } = await import("pdfkit");
  const { width, height, viewBox } = pageOfSvg(svg);
  // No font of its own is loaded; and with a fixed date, the same figure is the same file.
  const info = { Creator: "bhforge", CreationDate: new Date(0) };
  const document = new PDFDocument({ size: [width, height], margin: 0, font: "", info, pdfVersion: "1.4" });
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const ended = new Promise((resolve) =>
    document.on("data", (chunk) => chunks.push(chunk)).on("end", resolve),
  );
  document.scale(width / viewBox[2]).translate(-viewBox[0], -viewBox[1]);
  const tags = /<text( [^>]*(?<!\/))>(.*?)<\/text>|<(\/?)(\w+)([^>]*?)(\/?)>/gs;
  for (const [, ofText, content, isClosing, name, body, isEmpty] of svg.matchAll(tags)) {
    if (!isClosing) {
      const attributes = attributesIn(ofText ?? body);
      transform(document.save(), attributes.transform);
      if (attributes.opacity !== "0" && attributes.display !== "none") {
        if (ofText) write(document, typesetter, attributes, content);
        else draw(document, name, attributes);
      }
    }
    if (isClosing || isEmpty || ofText) document.restore();
  }
  document.end();
  await ended;
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
