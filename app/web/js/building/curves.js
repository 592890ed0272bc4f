// A member's design curves through one of its load cases.

import { t } from "../text/language.js";
import { said } from "../text/messages.js";
import { fixed } from "../text/numbers.js";
import { amount } from "../text/units.js";
import { el, fill } from "../ui/dom.js";
import { Pane } from "../ui/pane.js";
import { card } from "../ui/parts.js";
import { contourChart, interactionChart } from "../ui/strength-charts.js";
import { caseName } from "./terms.js";

const POINTS = 60;
const ALIKE = 0.02;

/** Of the resultant moment, from −90° to 90°, so that sagging stays on the right. */
function angleOf({ moment_knm: along, cross_moment_knm: across }) {
  return along || across ? (Math.atan(across / along) * 180) / Math.PI : 0;
}

/** Gives {cards, note, choose(case)}. */
export function caseCurves({ member, cases: all }, basis, calibration, first) {
  const cases = all.filter((each) => each.flexure);
  if (!cases.length) return {};
  const isBeam = member.type === "frame_beam";
  const [curve, contour, note] = [new Pane(), new Pane(), el("p.note")];
  const call = (name, json) => ({
    path: `/v1/columns/${name}`,
    json: { member, basis, ...json },
  });

  function showContour(loads) {
    const { axial_load_kn } = loads.chosen;
    // A case under another axial load has another contour, and could seem to lie outside this.
    const alike = cases.filter(
      (each) => Math.abs(each.axial_load_kn - axial_load_kn) <= ALIKE * Math.abs(axial_load_kn),
    );
    const work = (ask) =>
      ask(call("biaxial", { member: { ...member, axial_load_kn } })).catch((problem) => {
        // A finding, not a fault.
        if (problem.errors?.[0].code === "axial_load_out_of_range")
          return { none: problem.message };
        throw problem;
      });
    contour.run(work, (ring) =>
      ring.none
        ? el("p.note.padded", said(ring.none))
        : contourChart(ring, { ...loads, cases: alike }),
    );
  }

  function choose(chosen) {
    const loads = { cases, chosen, onChoose: choose };
    const angle = isBeam ? 0 : angleOf(chosen);
    const side = (ask, turn) =>
      ask(call("interaction", { points: POINTS, angle_deg: (angle + turn + 360) % 360 }));
    curve.run(
      (ask) => Promise.all([side(ask, 0), side(ask, 180)]),
      (sides) => interactionChart(sides, angle, loads),
    );
    if (!isBeam) showContour(loads);
    const about = { angle: fixed(angle, 0), load: amount("load_kn", chosen.axial_load_kn) };
    fill(
      note,
      el("b", `◉ ${caseName(chosen.name, chosen.location)}`),
      " ",
      calibration && [t("Curves use the published equations, not the calibration."), " "],
      !isBeam &&
        t(
          "The curves hold for this case alone: at {angle}°, and under {load}. Choose another below.",
          about,
        ),
    );
    if (note.isConnected) curve.element.scrollIntoView({ block: "nearest" });
  }

  choose(cases.includes(first) ? first : cases[0]);
  const cards = [
    card(t("Design curve and load cases"), curve.element),
    !isBeam && card(t("Biaxial strength"), contour.element),
  ];
  return { cards, note, choose };
}
