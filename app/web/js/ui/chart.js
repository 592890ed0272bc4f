// Charts that are drawn here, because they follow typing or answer a click.

import { significant } from "../text/numbers.js";
import { heading, shown } from "../text/units.js";
import { svg } from "./dom.js";

const HEIGHT = 290;
const [LEFT, TOP, BOTTOM, RIGHT_MARGIN] = [64, 10, 248, 14];
const MARGIN = 0.06;
const MOST_TICKS = 8;

/** It holds zero and every value, with round ticks in the chosen units. */
function axis({ label, field, values }, from, to, leastScale = 0) {
  const [least, most] = [Math.min, Math.max].map((end) =>
    shown(
      field,
      values.reduce((found, value) => end(found, value), 0),
    ),
  );
  const pixels = Math.abs(to - from);
  const span = Math.max((1 + 2 * MARGIN) * (most - least), leastScale * pixels) || 1;
  const start = (least + most - span) / 2;
  const power = 10 ** Math.floor(Math.log10(span / MOST_TICKS));
  const step = power * [1, 2, 5, 10].find((each) => each * power >= span / MOST_TICKS);
  const [first, last] = [Math.ceil(start / step), Math.floor((start + span) / step)];
  const place = (value) => (from + ((value - start) / span) * (to - from)).toFixed(1);
  return {
    title: heading(label, field),
    scale: span / pixels,
    place,
    at: (value) => place(shown(field, value)),
    ticks: Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step),
  };
}

/**
 * An axis is {label, field, values}, in SI. `draw({line, x, y})` gives what is plotted, where
 * `x` and `y` place a value. With `isSquare` both axes have one scale.
 */
export function chart(description, across, up, draw, { isSquare = false, width = 480 } = {}) {
  const right = width - RIGHT_MARGIN;
  const axes = (scale) => [axis(across, LEFT, right, scale), axis(up, BOTTOM, TOP, scale)];
  const [x, y] = axes(isSquare ? Math.max(...axes().map((each) => each.scale)) : 0);
  const line = (kind, xs, ys) =>
    svg(`polyline.${kind}`, {
      points: xs.map((each, at) => `${x.at(each)},${y.at(ys[at])}`).join(" "),
    });
  const rule = (tick, ends) => svg(tick ? "line.grid" : "line.zero", ends);
  return svg(
    "svg.chart",
    { viewBox: `0 0 ${width} ${HEIGHT}`, role: "img", "aria-label": description },
    x.ticks.map((tick) => [
      rule(tick, { x1: x.place(tick), x2: x.place(tick), y1: TOP, y2: BOTTOM }),
      svg("text", { x: x.place(tick), y: BOTTOM + 15 }, significant(tick)),
    ]),
    y.ticks.map((tick) => [
      rule(tick, { x1: LEFT, x2: right, y1: y.place(tick), y2: y.place(tick) }),
      svg("text.end", { x: LEFT - 6, y: y.place(tick), dy: 4 }, significant(tick)),
    ]),
    svg("text.title", { x: (LEFT + right) / 2, y: HEIGHT - 7 }, x.title),
    svg("text.title", { transform: `translate(13 ${(TOP + BOTTOM) / 2}) rotate(-90)` }, y.title),
    draw({ line, x: x.at, y: y.at }),
  );
}
