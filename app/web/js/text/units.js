// Values in the chosen units. A field's name ends in its SI unit, as `width_mm` does.

// The service writes this table from its own units, app/base/units.py.
import { UNITS } from "../../texts.js";
import { language, units } from "./language.js";
import { force, NONE, significant } from "./numbers.js";

// Enough that a converted size is as good as the one typed.
const TYPED_DIGITS = 6;
const UNITLESS = { symbol: "", factor: 1 };

const unitIn = (system, field) =>
  UNITS.find(({ ending }) => `_${field.replaceAll(".", "_")}`.endsWith(ending))?.[system] ??
  UNITLESS;

/** `bars.fy_mpa` as `bars.fy`. */
export function stemOf(field) {
  const found = UNITS.find(({ ending }) => !ending.startsWith("_fc") && field.endsWith(ending));
  return found ? field.slice(0, -found.ending.length) : field;
}

export const unitOf = (field) => unitIn(units, field).symbol[language] ?? "";

/** An SI value in the chosen units. */
export const shown = (field, value) => (value == null ? null : value * unitIn(units, field).factor);

/** Without the binary dust of a conversion, so that 16 in is 406.4 mm exactly. */
export const toSi = (field, value, system) =>
  system === "si" ? value : Number((value / unitIn(system, field).factor).toPrecision(12));

/** An SI value as it would be typed in the chosen units. */
export const asTyped = (field, value) =>
  String(Number(shown(field, value).toPrecision(TYPED_DIGITS)));

/** An SI value in the chosen units, rounded for reading. */
export const figure = (field, value) =>
  (/_knm?$/.test(field) ? force : significant)(shown(field, value));

/** The figure with its unit. */
export const amount = (field, value) =>
  value == null ? NONE : `${figure(field, value)} ${unitOf(field)}`.trim();

/** As in "Shear force (kN)". */
export const heading = (label, field) => (unitOf(field) ? `${label} (${unitOf(field)})` : label);

export const shearSymbol = () => (language === "ja" ? "Q" : "V");
