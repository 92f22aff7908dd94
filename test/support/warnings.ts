import { afterEach, expect } from "vitest";
import { hearWarnings } from "../../contract/warnings.js";

const heard = [];
hearWarnings((message) => heard.push(message));

/** The warnings of an action. Any that no test has taken so fails its test. */
export async function warningsOf(action) {
  const before = heard.length;
  await action();
  return heard.splice(before);
}

export const failOnWarnings = () =>
  afterEach(() => expect(heard.splice(0), "warnings that the test doesn't expect").toEqual([]));
