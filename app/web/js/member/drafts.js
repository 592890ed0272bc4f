// What has been typed for each type of member. It outlasts a reload of the tab.

import { catalogue } from "../api/catalogue.js";
import { thisTab } from "../storage.js";
import { flattened } from "../ui/form.js";
import { polygonValues } from "./coordinates.js";

export const drafts = thisTab.get("drafts") ?? { type: "circular", values: {} };

export const keepDrafts = () => thisTab.set("drafts", drafts);

/** The form's values for the chosen type; at first, those of its example. */
export const currentValues = () =>
  (drafts.values[drafts.type] ??= valuesOf(catalogue.examples[drafts.type]));

/** Makes a member, or a specimen without its test, the current draft. */
export function setDraft({ test, ...member }) {
  drafts.type = member.type ?? (member.load ? "beam" : "frame_beam");
  drafts.values[drafts.type] = valuesOf(member);
}

function valuesOf(member) {
  const values = {
    _loads: member.load?.points?.length,
    _top_bars: member.top_bars?.length,
    _bottom_bars: member.bottom_bars?.length,
    _stirrups: member.stirrups?.ratio == null ? "bar" : "ratio",
  };
  for (const [path, value] of flattened(member)) {
    // A bar's size and diameter share one box.
    values[path.replace(/\.diameter_mm$/, ".size")] = String(value);
    if (path.includes(".")) values[`_has.${path.replace(/\.[^.]*$/, "")}`] = true;
  }
  return member.type === "polygon" ? { ...values, ...polygonValues(member) } : values;
}
