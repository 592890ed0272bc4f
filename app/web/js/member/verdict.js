// The headline results of an assessment.

import { methodTitle } from "../api/catalogue.js";
import { t } from "../text/language.js";
import { said } from "../text/messages.js";
import { chance, NONE, margin, utilisation } from "../text/numbers.js";
import { failureModes, mechanisms, nameIn, quantities } from "../text/terms.js";
import { amount, figure } from "../text/units.js";
import { el } from "../ui/dom.js";
import { warnings } from "../ui/notices.js";
import {
  facts,
  measureTile,
  modeLabel,
  notChecked,
  statusBadge,
  tile,
  tiles,
} from "../ui/parts.js";

const kn = (value) => amount("shear_kn", value);

function capacityTitle({ type, options }) {
  if (type === "beam") return t("Capacity, as support reaction");
  if (type !== "frame_beam") return t("Capacity");
  return options?.bending === "hogging" ? t("Capacity, hogging") : t("Capacity, sagging");
}

function capacityTile({ capacity, flexure, shear }, member) {
  const { governed_by, shear_margin, uniform_load_kn_per_m, critical_section_mm } = capacity;
  const strength = (result) =>
    el("span", { title: methodTitle(result.method) }, kn(result.shear_kn));
  return measureTile(
    capacityTitle(member),
    "shear_kn",
    capacity.shear_kn,
    facts(
      [t("Governed by"), governed_by ? nameIn(quantities(), governed_by) : NONE],
      [t("In flexure"), flexure ? strength(flexure) : t("not calculated")],
      [governed_by === "combined" ? t("By plastic theory") : t("In shear"), strength(shear)],
      shear_margin != null && [t("Shear margin"), margin(shear_margin)],
      flexure && [t("Ultimate moment"), amount("moment_knm", flexure.moment_knm)],
      uniform_load_kn_per_m != null && [
        t("Uniform load"),
        amount("load_kn_per_m", uniform_load_kn_per_m),
      ],
      critical_section_mm != null && [
        t("Critical section"),
        amount("section_mm", critical_section_mm),
      ],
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
      mechanism && mode !== "flexure" && [t("Mechanism"), nameIn(mechanisms(), mechanism)],
      by_margin && by_margin !== mode && [t("By shear margin"), nameIn(failureModes(), by_margin)],
    ),
    !probabilities && el("p.note", said(basis)),
  );
}

function estimateTile({ best_estimate: estimate, capacity, skipped }) {
  if (!estimate) {
    const reason = skipped.best_estimate?.message;
    const note = el("p.note", reason ? said(reason) : t("No tests support one for this member."));
    return tile(t("Best estimate"), NONE, null, note);
  }
  const [low, high] = [
    Math.min(estimate.p05_kn, capacity.shear_kn),
    Math.max(estimate.p95_kn, capacity.shear_kn),
  ];
  const at = (value) => `${4 + (92 * (value - low)) / (high - low)}%`;
  return measureTile(
    t("Best estimate"),
    "shear_kn",
    estimate.shear_kn,
    facts([t("90 % interval"), `${figure("p05_kn", estimate.p05_kn)} – ${kn(estimate.p95_kn)}`]),
    el(
      "div.interval",
      { "aria-hidden": true },
      el("span.band", {
        style: { left: at(estimate.p05_kn), right: `calc(100% - ${at(estimate.p95_kn)})` },
      }),
      el("span.centre", { style: { left: at(estimate.shear_kn) } }),
      el("span.pointer", { style: { left: at(capacity.shear_kn) } }, "▲"),
    ),
    el(
      "p.note",
      t("▲ is the capacity. The estimate is fitted to tests, and is no design strength."),
    ),
  );
}

function checkTile(check, isCombined) {
  if (!check)
    return tile(t("Check"), NONE, null, el("p.note", t("Enter a demand to check this member.")));
  const row = (title, state, demand, strength) =>
    state && [
      title,
      [
        el("span.note", `${figure(demand, state[demand])} / ${amount(strength, state[strength])} `),
        utilisation(state.utilisation),
      ],
    ];
  return tile(
    t("Check"),
    statusBadge(check.status),
    null,
    facts(
      [t("Utilisation"), utilisation(check.utilisation)],
      row(t("Flexure"), check.flexure, "demand_knm", "strength_knm"),
      row(isCombined ? t("Combined") : t("Shear"), check.shear, "demand_kn", "strength_kn"),
      [t("Resistance factor"), check.resistance_factor],
    ),
    check.reasons.map((reason) => el("p.reason", said(reason.message))),
    notChecked(check.not_checked),
  );
}

export function verdict(result, member, form) {
  return [
    tiles(
      capacityTile(result, member),
      modeTile(result.failure_mode),
      estimateTile(result),
      checkTile(result.check, result.capacity.governed_by === "combined"),
    ),
    result.calibration &&
      el("p.notice", t("Calibration {id} is applied.", { id: result.calibration })),
    warnings(result.warnings, form),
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
