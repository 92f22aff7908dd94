import type { TheoryText } from "../../core/theory.js";
import type { Result } from "../saved/table.js";

export function theoryTextOf(result: Result): TheoryText {
  const { theory } = ("theory" in result ? result : (result as { solution: unknown }).solution) as {
    theory: TheoryText | { text: TheoryText };
  };
  return "text" in theory ? theory.text : theory;
}
