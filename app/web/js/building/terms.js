// How the parts of a check are shown, in the list and for one member.

import { t } from "../text/language.js";
import { NONE, utilisation } from "../text/numbers.js";
import { el } from "../ui/dom.js";

export const limitStates = () => ({
  flexure: t("Flexure"),
  shear: t("Shear"),
  shear_tension: t("Tension from shear"),
});

export const caseName = (name, location) => [name, location].filter(Boolean).join(", ");

/** Of a limit state. A demand on no strength has no number, and is the worst there is. */
export const ratioOf = (state) => (state ? (state.utilisation ?? Infinity) : null);

/** Of a member or a case. Without a number it is the worst only if it fails for that. */
export const overallRatio = ({ utilisation: given, status, governing, flexure, shear }) =>
  given ?? (status === "fail" && (governing || flexure || shear) ? Infinity : null);

export function ratio(value) {
  if (value == null) return NONE;
  return el(value > 1 ? "span.exceeded" : "span", value === Infinity ? "∞" : utilisation(value));
}
