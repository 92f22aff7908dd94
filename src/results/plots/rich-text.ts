/**
 * Italics, subscripts and superscripts in a label. Vega draws plain text only, so they pass through it as marks from
 * Unicode's private use area, and become spans afterwards. A stray mark in users' text changes a look and no more.
 */

const [ITALIC, LOWERED, RAISED, END] = ["\ue000", "\ue001", "\ue002", "\ue003"] as const;
const MARK = /([\ue000-\ue003])/;

/** A script's size, and how far it stands from its base, in units of the base's size. */
const SCRIPT = { size: 0.72, [LOWERED]: 0.22, [RAISED]: -0.4 };

export const italic = (text: string): string => ITALIC + text + END;
export const lowered = (text: string): string => LOWERED + text + END;
export const raised = (text: string): string => RAISED + text + END;
export const withoutMarks = (text: string): string => text.replace(/[\ue000-\ue003]/g, "");

/** The spans are never nested, so they are balanced whatever the marks. */
function spansOf(escaped: string, fontSize: number): string {
  const open: string[] = [];
  let height = 0;
  const spans = escaped.split(MARK).map((piece) => {
    if (piece === END) open.pop();
    else if (MARK.test(piece)) open.push(piece);
    if (piece === "" || MARK.test(piece)) return "";
    let [size, shift] = [fontSize, 0];
    for (const mark of open) {
      if (mark === LOWERED || mark === RAISED)
        [size, shift] = [size * SCRIPT.size, shift + size * SCRIPT[mark]];
    }
    const attributes = [
      size !== fontSize && `font-size="${size.toFixed(2)}px"`,
      shift !== height && `dy="${(shift - height).toFixed(2)}"`,
      open.at(-1) === ITALIC && 'font-style="italic"',
    ];
    height = shift;
    return `<${["tspan", ...attributes.filter(Boolean)].join(" ")}>${piece}</tspan>`;
  });
  return spans.join("");
}

export const withSpans = (svg: string): string =>
  svg.replace(
    /(<text [^>]*font-size="([\d.]+)px"[^>]*>)([^<]*)/g,
    (whole, tag: string, size: string, content: string) =>
      MARK.test(content) ? tag + spansOf(content, Number(size)) : whole,
  );
