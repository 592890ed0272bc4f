// A section's strength in flexure, with load cases on it.

import { t } from "../text/language.js";
import { chart } from "./chart.js";
import { svg } from "./dom.js";

const WIDTH = 390;

const moments = (label, values) => ({ label, field: "moment_knm", values });

/** `place(each)` gives a case's two coordinates. The chosen one is drawn last, on top. */
function marks({ x, y }, { cases = [], chosen, onChoose }, place) {
  const mark = (each) => {
    const [across, up] = place(each);
    const attributes = {
      cx: x(across),
      cy: y(up),
      r: each === chosen ? 5.5 : 3,
      "data-fails": (each.flexure.utilisation ?? Infinity) > 1,
      onclick: () => onChoose(each),
    };
    const title = svg("title", [each.name, each.location].filter(Boolean).join(", "));
    return svg(each === chosen ? "circle.case.chosen" : "circle.case", attributes, title);
  };
  return [cases.filter((each) => each !== chosen).map(mark), chosen && mark(chosen)];
}

/** Both moments at one axial load. `loads` is {cases, chosen, onChoose}. */
export function contourChart({ moment_knm: along, cross_moment_knm: across }, loads = {}) {
  const of = (field) => (loads.cases ?? []).map((each) => each[field]);
  return chart(
    t("Biaxial strength"),
    moments(t("Cross moment"), across.concat(of("cross_moment_knm"))),
    moments(t("Moment"), along.concat(of("moment_knm"))),
    (plot) => [
      plot.line("strength", across, along),
      marks(plot, loads, (each) => [each.cross_moment_knm, each.moment_knm]),
    ],
    { isSquare: true, width: WIDTH },
  );
}

/** The curves towards and away from `angle`. A case is placed by its resultant moment. */
export function interactionChart([towards, away], angle, loads) {
  const radians = (angle * Math.PI) / 180;
  const place = ({ moment_knm: along, cross_moment_knm: across, axial_load_kn }) => {
    const side = along * Math.cos(radians) + across * Math.sin(radians) < 0 ? -1 : 1;
    return [side * Math.hypot(along, across), axial_load_kn];
  };
  const xs = [...towards.moment_knm, ...away.moment_knm.map((each) => -each).reverse()];
  const ys = [...towards.axial_load_kn, ...away.axial_load_kn.toReversed()];
  const points = loads.cases.map(place);
  return chart(
    t("Design curve and load cases"),
    moments(t("Moment"), xs.concat(points.map(([moment]) => moment))),
    { label: t("Axial load"), field: "axial_load_kn", values: ys.concat(points.map(([, n]) => n)) },
    (plot) => [plot.line("strength", [...xs, xs[0]], [...ys, ys[0]]), marks(plot, loads, place)],
    { width: WIDTH },
  );
}
