// A polygon has flexure only, so its headline is its strength in each direction.

import { t } from "../text/language.js";
import { amount } from "../text/units.js";
import { el } from "../ui/dom.js";
import { warnings } from "../ui/notices.js";
import { measureTile, tiles } from "../ui/parts.js";

// Every 5°, so that each quarter turn is one of them.
const POINTS = 73;

export const polygonCall = (member) => ({
  path: "/v1/columns/biaxial",
  json: { member, points: POINTS },
});

/** Where the ring crosses the axis of `along`, on the side of `sign`. */
function reach(along, across, sign) {
  const crossings = along.flatMap((to, at) => {
    const [from, before, after] = [along.at(at - 1), across.at(at - 1), across[at]];
    const crosses = before * after <= 0 && before !== after;
    return crosses ? [sign * (from + ((to - from) * before) / (before - after))] : [];
  });
  return crossings.some((each) => each > 0) ? Math.max(...crossings) : null;
}

const strengths = ({ moment_knm: along, cross_moment_knm: across }) => [
  [t("Moment, top compressed"), reach(along, across, 1)],
  [t("Moment, bottom compressed"), reach(along, across, -1)],
  [t("Moment, right compressed"), reach(across, along, 1)],
  [t("Moment, left compressed"), reach(across, along, -1)],
];

export const polygonStrength = (contour, _member, form) => [
  tiles(strengths(contour).map(([title, value]) => measureTile(title, "moment_knm", value))),
  warnings(contour.warnings, form),
  el("p.note", t("A polygon has flexure only. Check it against load cases under Building.")),
];

export function spokenStrength(contour) {
  const [[title, value]] = strengths(contour);
  return `${title} ${amount("moment_knm", value)}`;
}
