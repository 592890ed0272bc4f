// Force against displacement, with a skeleton.

import { t } from "../text/language.js";
import { chart } from "./chart.js";
import { svg } from "./dom.js";

const ORIGIN = { displacement_mm: 0, force_kn: 0 };

function skeletonPoints({ positive, negative }) {
  const mirror = (each) => ({ displacement_mm: -each.displacement_mm, force_kn: -each.force_kn });
  return [...(negative ?? positive.map(mirror)).toReversed(), ORIGIN, ...positive];
}

export function loopChart({ displacement_mm, force_kn }, description, skeleton) {
  const points = skeleton ? skeletonPoints(skeleton) : [];
  const [xs, ys] = [
    points.map((each) => each.displacement_mm),
    points.map((each) => each.force_kn),
  ];
  const named = [...(skeleton?.positive ?? []), ...(skeleton?.negative ?? [])];
  return chart(
    description,
    { label: t("Displacement"), field: "displacement_mm", values: displacement_mm.concat(xs) },
    { label: t("Force"), field: "force_kn", values: force_kn.concat(ys) },
    ({ line, x, y }) => [
      line("loops", displacement_mm, force_kn),
      line("skeleton", xs, ys),
      named.map(({ point, displacement_mm: across, force_kn: up }) => [
        svg("circle", { cx: x(across), cy: y(up), r: 2.8 }),
        across > 0 && svg("text.point", { x: x(across), y: y(up), dx: -5, dy: -6 }, point),
      ]),
    ],
  );
}
