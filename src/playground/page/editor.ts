/** The editor, from CodeMirror. Tab leaves it, so that it is no trap for the keyboard. */
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Failure } from "../protocol.js";

const STATEMENT =
  /^(spacetime|(complex )?scalar|vector|fluid|line element|given|parameter|action|equation|guess|output|use|coordinate|field|unknown|at)\b/;
const WITHIN_STATEMENT =
  /^((with|and) ((magnetic )?charge|frequency|winding|(odd|even) parity)|in(?= *\[)|infinity)\b/;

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
  private text: string;
  private marked?: Failure;

  /** The first text is no step that could be undone. */
  constructor(doc: string, onTyping: (source: string) => void) {
    const extensions = [
      ...[lineNumbers(), history(), bracketMatching(), language, syntaxHighlighting(colours)],
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The theory's file" }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged && state.doc.toString() !== this.text) onTyping((this.text = state.doc.toString()));
      }),
    ];
    this.text = doc;
    this.view = new EditorView({ doc, extensions });
  }

  get element(): HTMLElement {
    return this.view.dom;
  }

  focus(): void {
    this.view.focus();
  }

  /** A new text can be undone, like anything typed. */
  show(source: string, failure: Failure | undefined): void {
    const { view } = this;
    if (source !== this.text) {
      this.text = source;
      const changes = { from: 0, to: view.state.doc.length, insert: source };
      view.dispatch({ changes, annotations: isolateHistory.of("full") });
    }
    if (failure === this.marked) return;
    this.marked = failure;
    const within = (offset: number): number => Math.min(offset, source.length);
    const marks = failure?.place && {
      from: within(failure.place.from),
      to: within(failure.place.to),
      severity: "error" as const,
      message: withoutExcerpt(failure.message),
    };
    view.dispatch(setDiagnostics(view.state, marks ? [marks] : []));
  }
}

/** The mark stands in the text itself. */
export const withoutExcerpt = (message: string): string => message.replace(/^ {2}.*\n/gm, "");
