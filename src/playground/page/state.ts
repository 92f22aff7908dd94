/** The page's one state, and its address: the fragment, which no web host ever sees. */
import { plainName } from "../../../contract/greek.js";
import { packageFiles } from "../../hosts/browser/files.js";
import type { Control, Offer, Options, Outline, Request, Text } from "../protocol.js";

export interface State extends Text {
  set: Record<string, number>;
  nodes?: number;
  /** The first that applies, if this one is missing or doesn't. */
  study?: string;
  /** By `study.option`, where they were changed. */
  options: Options;
  /** Of the figure, from 0. */
  panel?: number;
}

const UNNAMED = "theory";
const PARAMETER = "set.";

export const catalogueText = (name: string): string | undefined => packageFiles.read(`equations/${name}.eq`);

/** A figure or a file must not bear the name of a theory of the catalogue, once its text is another. */
const honestName = (name: string, source: string): string =>
  (catalogueText(name) ?? source) === source ? name : UNNAMED;

export const stateOf = (source: string, name = UNNAMED): State => ({ name, source, set: {}, options: {} });

export function fragmentOf({ name, source, spacetime, set, nodes, study, options, panel }: State): string {
  const values = Object.entries(set).map(([key, value]) => [PARAMETER + key, value]);
  const entries = [
    ...values,
    ...Object.entries({ ...options, name, spacetime, nodes, study, panel, source }),
  ];
  return `#${new URLSearchParams(entries.filter(([, value]) => value !== undefined).map((entry) => entry.map(String)))}`;
}

/** Anyone may have written the link, so each part is taken only if it is what it should be. */
export function stateIn(fragment: string): State | undefined {
  const parts = new URLSearchParams(fragment.slice(1));
  const part = (key: string, pattern: RegExp): string | undefined => pattern.exec(parts.get(key) ?? "")?.[0];
  const count = (key: string): number | undefined =>
    part(key, /^\d\d?$/) ? Number(parts.get(key)) : undefined;
  const isNumber = (value: string): boolean => value.trim() !== "" && Number.isFinite(Number(value));
  const name = part("name", /^[\w-]{1,60}$/) ?? UNNAMED;
  const source = parts.get("source")?.replace(/\r\n?/g, "\n") ?? catalogueText(name);
  if (source === undefined) return undefined;
  const dotted = [...parts].filter(([key]) => key.includes("."));
  return {
    name: honestName(name, source),
    source,
    spacetime: parts.get("spacetime") ?? undefined,
    set: Object.fromEntries(
      dotted.flatMap(([key, value]) =>
        key.startsWith(PARAMETER) && isNumber(value) ? [[key.slice(PARAMETER.length), Number(value)]] : [],
      ),
    ),
    nodes: count("nodes"),
    study: part("study", /^\w+$/),
    options: Object.fromEntries(
      dotted.flatMap(([key, value]) =>
        key.startsWith(PARAMETER) ? [] : [[key, isNumber(value) ? Number(value) : value]],
      ),
    ),
    panel: count("panel"),
  };
}

const defaultsIn = (source: string): Map<string, string> =>
  new Map(
    [...source.matchAll(/^\s*parameter\s+([^\s=]+)\s*=([^#\n]*)/gm)].map(([, name, value]) => [
      plainName(name),
      value.trim(),
    ]),
  );

/** A moved parameter keeps its value, until the text gives it another. */
export function withSource(state: State, source: string): State {
  const [before, after] = [state.source, source].map(defaultsIn);
  const set = Object.fromEntries(
    Object.entries(state.set).filter(([name]) => before.get(name) === after.get(name)),
  );
  return { ...state, name: honestName(state.name, source), source, set };
}

export const offerFor = ({ study }: State, { offers }: Outline): Offer =>
  offers.find(({ name }) => name === study) ?? offers[0];

export function optionFor(
  { options }: State,
  study: string,
  { name, value, choices, isText }: Control,
): Options[string] | undefined {
  const given = options[`${study}.${name}`];
  return (
    choices ? choices.includes(String(given)) : isText ? given !== undefined : typeof given === "number"
  )
    ? given
    : value;
}

/** The parameter that the chosen study varies, if any. */
export function variedIn(state: State, outline: Outline): Options[string] | undefined {
  const { name, controls } = offerFor(state, outline);
  const control = controls.find(({ isVaried }) => isVaried);
  return control && optionFor(state, name, control);
}

/** Only what bears on the result goes in, so that nothing else can outdate it. */
export function requestOf(state: State, outline: Outline): Request {
  const { name: study, controls } = offerFor(state, outline);
  const options = Object.fromEntries(
    controls.flatMap((control) => {
      const value = optionFor(state, study, control);
      return value === undefined ? [] : [[control.name, value]];
    }),
  );
  const varied = variedIn(state, outline);
  const moved = outline.sliders.filter(
    ({ name, value }) => Object.hasOwn(state.set, name) && state.set[name] !== value && name !== varied,
  );
  return {
    name: state.name,
    source: state.source,
    spacetime: outline.spacetime === outline.spacetimes[0] ? undefined : (outline.spacetime ?? undefined),
    set: Object.fromEntries(moved.map(({ name }) => [name, state.set[name]])),
    nodes: outline.hasScalars ? state.nodes : undefined,
    study,
    options,
  };
}
