// The kinds of field: how each is drawn, and how what it holds is read.
// `path` is the field's dotted path in the request; one that starts with _ is not sent.

import { t, units } from "../text/language.js";
import { halfWidth, readNumber } from "../text/numbers.js";
import { asTyped, toSi, unitOf } from "../text/units.js";
import { el } from "./dom.js";

// Not type="number", which drops or reinterprets commas and full-width digits unseen.
const textBox = (field, value, set, attributes) =>
  el("input", {
    type: "text",
    value: value ?? "",
    placeholder: field.blank,
    autocomplete: "off",
    spellcheck: "false",
    "aria-required": field.blank === undefined,
    oninput: (event) => set(event.target.value),
    ...attributes,
  });

// A measure is held as typed, with its units, so that switching units to and fro never moves it.
// Plain text is in SI.
export const measureOf = (held = "") => (held.units ? held : { text: held, units: "si" });
export const withUnits = (set) => (text) => set({ text, units });

/** A field's `read`, from one that takes text that is not blank and the units it was typed in. */
export function typed(field, read) {
  return (held) => {
    const { text, units: system } = measureOf(held);
    if (text.trim()) return read(text, system);
    return field.blank === undefined ? { error: t("Required.") } : {};
  };
}

/** Gives `{value}` in SI, or `{error}`. `quantity` is a field's name, which tells the unit. */
export function readMeasure(quantity, text, system) {
  const { value, error } = readNumber(text);
  return error ? { error } : { value: toSi(quantity, value, system) };
}

/** What was typed in `system`, in the chosen units. Text that is no number stays. */
export function retyped(quantity, text, system) {
  const { value, error } = readMeasure(quantity, text, system);
  return error || system === units || !unitOf(quantity) ? text : asTyped(quantity, value);
}

/** Required, unless `blank` says what leaving it empty means. Its unit is that of its path. */
export function number(path, label, more = {}) {
  const { quantity = path } = more;
  const field = { path, label, quantity, unit: unitOf(quantity), ...more };
  const draw = (held, set) => {
    const { text, units: system } = measureOf(held);
    return textBox(field, retyped(quantity, text, system), withUnits(set), { class: "number" });
  };
  const read = typed(field, (text, system) => readMeasure(quantity, text, system));
  return { ...field, draw, read };
}

export function text(path, label, more = {}) {
  const field = { path, label, wide: true, ...more };
  return {
    ...field,
    draw: (value, set) => textBox(field, value, set),
    read: typed(field, (value) => ({ value: value.trim() })),
  };
}

/** Gives a bar's `size`, such as D19 or 20M, or its `diameter_mm`: `{name, value}` or `{error}`. */
export function readBar(text, system) {
  const diameter = readMeasure("diameter_mm", text, system);
  return diameter.error && /[\p{L}#]/u.test(halfWidth(text))
    ? { name: "size", value: halfWidth(text) }
    : { name: "diameter_mm", ...diameter };
}

/** One box for a bar's size or its diameter. */
export function bar(group) {
  const alias = `${group}.diameter_mm`;
  const field = number(`${group}.size`, t("Size or diameter"), {
    quantity: alias,
    hint: t("D19, #6, T20, 20M, or a diameter"),
  });
  const read = (text, system) => {
    const { name, ...found } = readBar(text, system);
    return { ...found, path: `${group}.${name}` };
  };
  return { ...field, alias, read: typed(field, read) };
}

/** `choices` are titles by value, or such pairs. The first is the default; "" is not sent. */
export function select(path, label, choices, more = {}) {
  const pairs = Array.isArray(choices) ? choices : Object.entries(choices);
  const first = pairs[0]?.[0] ?? "";
  const draw = (value = first, set) => {
    // A value that is not on offer still shows, since it is what will be sent.
    const all = pairs.some(([each]) => each === value) ? pairs : [...pairs, [value, value]];
    return el(
      "select",
      { onchange: (event) => set(event.target.value) },
      all.map(([each, title]) => el("option", { value: each, selected: each === value }, title)),
    );
  };
  const read = (value = first) => (value === "" ? {} : { value: more.parse?.(value) ?? value });
  return { path, label, wide: true, pairs, draw, read, ...more };
}

const tickBox = (checked, set) =>
  el("input", { type: "checkbox", checked, onchange: (event) => set(event.target.checked) });

export const flag = (path, label, initial = false) => ({
  path,
  label,
  isFlag: true,
  draw: (value = initial, set) => tickBox(value, set),
  read: (value = initial) => ({ value }),
});

/** A flag that is sent only when it is on. */
export const option = (path, label) => ({
  ...flag(path, label),
  draw: (value, set) => tickBox(String(value) === "true", set),
  read: (value) => (String(value) === "true" ? { value: true } : {}),
});

/** Any of `choices`, as a list. With none ticked nothing is sent. */
export function anyOf(path, label, choices) {
  const draw = (value = [], set) => {
    const chosen = new Set(value);
    const toggle = (each) => (isOn) => {
      chosen[isOn ? "add" : "delete"](each);
      set([...chosen]);
    };
    return el(
      "div.choices",
      { role: "group", tabindex: -1, "aria-label": label },
      Object.entries(choices).map(([each, title]) =>
        el("label", tickBox(chosen.has(each), toggle(each)), title),
      ),
    );
  };
  const read = (value = []) => (value.length ? { value } : {});
  return { path, label, wide: true, draw, read };
}
