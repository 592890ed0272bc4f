// The headline results of an assessment.

import { methodTitle } from "../api/catalogue.js";
import { language, t } from "../text/language.js";
import { said } from "../text/messages.js";
import { chance, fixed, force, NONE, roundedDown, roundedUp } from "../text/numbers.js";
import { failureModes, mechanisms, nameIn, quantities, uncheckedStates } from "../text/terms.js";
import { el } from "../ui/dom.js";
import { warnings } from "../ui/notices.js";
import { facts, modeLabel, statusBadge, tile, tiles } from "../ui/parts.js";

const kn = (value) => `${force(value)} kN`;

function capacityTile({ capacity, flexure, shear }, isBeam) {
  const { governed_by, shear_margin, uniform_load_kn_per_m, critical_section_mm } = capacity;
  const strength = (result) =>
    el("span", { title: methodTitle(result.method) }, kn(result.shear_kn));
  return tile(
    isBeam ? t("Capacity, as support reaction") : t("Capacity"),
    force(capacity.shear_kn),
    "kN",
    facts(
      [t("Governed by"), governed_by ? nameIn(quantities(), governed_by) : NONE],
      [t("In flexure"), flexure ? strength(flexure) : t("not calculated")],
      [governed_by === "combined" ? t("By plastic theory") : t("In shear"), strength(shear)],
      shear_margin != null && [t("Shear margin"), roundedDown(shear_margin)],
      flexure && [t("Ultimate moment"), `${force(flexure.moment_knm)} kN·m`],
      uniform_load_kn_per_m != null && [t("Uniform load"), `${force(uniform_load_kn_per_m)} kN/m`],
      critical_section_mm != null && [t("Critical section"), `${fixed(critical_section_mm, 0)} mm`],
    ),
  );
}

function modeTile({ mode, probabilities, by_margin, mechanism, basis }) {
  const row = ([each, share]) =>
    el(
      "li",
      { "data-mode": each },
      el("span", nameIn(failureModes(), each)),
      el("span", chance(share)),
      el("span.meter", el("span", { style: { width: `${share * 100}%` } })),
    );
  return tile(
    t("Failure mode"),
    modeLabel(mode),
    null,
    probabilities && el("ul.chances", Object.entries(probabilities).map(row)),
    facts(
      mechanism && [t("Mechanism"), nameIn(mechanisms(), mechanism)],
      by_margin && by_margin !== mode && [t("By shear margin"), nameIn(failureModes(), by_margin)],
    ),
    !probabilities && el("p.note", said(basis)),
  );
}

function estimateTile({ best_estimate: estimate, capacity, skipped }) {
  if (!estimate) {
    const reason = skipped.best_estimate?.message;
    const note = el(
      "p.note",
      reason ? said(reason) : t("No tests support one for this member."),
    );
    return tile(t("Best estimate"), NONE, null, note);
  }
  const [low, high] = [
    Math.min(estimate.p05_kn, capacity.shear_kn),
    Math.max(estimate.p95_kn, capacity.shear_kn),
  ];
  const at = (value) => `${4 + (92 * (value - low)) / (high - low)}%`;
  return tile(
    t("Best estimate"),
    force(estimate.shear_kn),
    "kN",
    facts([t("90 % interval"), `${force(estimate.p05_kn)} – ${kn(estimate.p95_kn)}`]),
    el(
      "div.interval",
      { "aria-hidden": true },
      el("span.band", {
        style: { left: at(estimate.p05_kn), right: `calc(100% - ${at(estimate.p95_kn)})` },
      }),
      el("span.centre", { style: { left: at(estimate.shear_kn) } }),
      el("span.pointer", { style: { left: at(capacity.shear_kn) } }, "▲"),
    ),
    el("p.note", t("▲ is the capacity. The estimate is fitted to tests, and no check uses it.")),
  );
}

function checkTile(check) {
  if (!check)
    return tile(t("Check"), NONE, null, el("p.note", t("Enter a demand to check this member.")));
  const states = check.not_checked.map((each) => nameIn(uncheckedStates(), each));
  return tile(
    t("Check"),
    statusBadge(check.status),
    null,
    facts(
      [t("Utilisation"), roundedUp(check.utilisation)],
      [t("Resistance factor"), check.resistance_factor],
    ),
    check.reasons.map((reason) => el("p.reason", said(reason.message))),
    el(
      "p.note",
      t("Not checked: {states}.", { states: states.join(language === "ja" ? "、" : ", ") }),
    ),
  );
}

export function verdict(result, isBeam, form) {
  const notices = [...result.warnings, ...(result.best_estimate?.warnings ?? [])];
  return [
    tiles(
      capacityTile(result, isBeam),
      modeTile(result.failure_mode),
      estimateTile(result),
      checkTile(result.check),
    ),
    result.calibration &&
      el("p.notice", t("Calibration {id} is applied.", { id: result.calibration })),
    warnings(notices, form),
  ];
}

/** For a screen reader, after each change. */
export const spokenVerdict = ({ capacity, failure_mode, check, warnings: notices }) =>
  [
    `${t("Capacity")} ${kn(capacity.shear_kn)}`,
    nameIn(failureModes(), failure_mode.mode),
    check && statusBadge(check.status).textContent,
    notices.length && `${t("Warnings")} ${notices.length}`,
  ]
    .filter(Boolean)
    .join(", ");
