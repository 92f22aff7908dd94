/** The editor, from CodeMirror. Tab leaves it, so that it is no trap for the keyboard. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Failure } from "../protocol.js";

const STATEMENT =
  /^(spacetime|scalar|vector|parameter|action|equation|guess|output|use|coordinate|field|unknown|at)\b/;
const WITHIN_STATEMENT = /^(with (charge|(odd|even) parity)|in(?= *\[)|infinity)\b/;

const language = StreamLanguage.define({
  token(stream) {
    if (stream.match(/^#.*/)) return "comment";
    if ((stream.sol() && stream.match(STATEMENT)) || stream.match(WITHIN_STATEMENT)) return "keyword";
    if (stream.match(/^[_^]\{[^}]*\}/)) return "meta";
    if (stream.match(/^(\d+\.?\d*|\.\d+)([eEdD][-+]?\d+)?/)) return "number";
    if (stream.match(/^\p{L}([\p{L}\d]|_(?!\{))*/u)) return "variableName";
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: "#" } },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "#5f6368" },
  { tag: tags.keyword, color: "#005a8f", fontWeight: "600" },
  { tag: tags.number, color: "#a84300" },
  { tag: tags.meta, color: "#00704f" },
]);

export class Editor {
  private readonly view: EditorView;
  private isBeingSet = false;

  constructor(parent: HTMLElement, onTyping: (source: string) => void) {
    const extensions = [
      ...[lineNumbers(), lintGutter(), history(), bracketMatching(), language, syntaxHighlighting(colours)],
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The theory's file" }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && !this.isBeingSet) onTyping(state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  /** It can be undone, so that choosing from the catalogue loses nothing. */
  show(source: string): void {
    this.isBeingSet = true;
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: source } });
    this.isBeingSet = false;
  }

  mark(failure?: Failure): void {
    const { state } = this.view;
    const within = (offset: number): number => Math.min(offset, state.doc.length);
    const diagnostics = failure?.place && {
      from: within(failure.place.from),
      to: within(failure.place.to),
      severity: "error" as const,
      // The excerpt is left out, since the mark stands in the text itself.
      message: failure.message.replace(/^ {2}.*\n/gm, ""),
    };
    this.view.dispatch(setDiagnostics(state, diagnostics ? [diagnostics] : []));
  }
}
