// Two kinds of SVG chart. Each has a `description`, which is its text for a screen reader.

import { h, svg } from "../dom.js";
import { shownValue } from "../units.js";
import { figure, quantity, titled } from "../words.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [300, 180, 44, 284, 10, 146];

function extent(values) {
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

/** An axis that takes in zero, and ends on round numbers. A `tight` one ends on its largest value. */
function linearScale(values, from, to, tight = false) {
  const [least, most] = extent([0, ...values]);
  const rough = (most - least || 1) / 5;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough * (1 - 1e-9));
  const first = Math.floor(least / step + 1e-9);
  const steps = (tight ? most / step : Math.ceil(most / step - 1e-9)) - first || 1;
  const ticks = Array.from({ length: Math.floor(steps + 1e-9) + 1 }, (_, index) => (first + index) * step);
  return { ticks, at: (value) => from + ((to - from) * (value / step - first)) / steps };
}

function logScale(values, from, to) {
  const [low, high] = extent(values.map(Math.log10));
  const decades = Array.from({ length: Math.ceil(high - low) + 1 }, (_, index) => 10 ** (Math.floor(low) + index));
  const ticks = decades
    .flatMap((decade) => (high - low < 2.8 ? [decade, 3 * decade] : [decade]))
    .filter((tick) => tick >= 10 ** low && tick <= 10 ** high);
  return { ticks, at: (value) => from + ((to - from) * (Math.log10(value) - low)) / (high - low || 1) };
}

const text = (x, y, anchor, content) => svg("text", { x, y, "text-anchor": anchor }, content);
const line = (x1, y1, x2, y2, kind = "grid") => svg("line", { x1, y1, x2, y2, class: kind });

function frame({ title, description, legend }, ...content) {
  const drawing = svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": description }, content);
  const caption = h("figcaption", {}, title);
  return h("figure", { class: "chart" }, caption, drawing, legend && h("p", { class: "quiet" }, legend));
}

/**
 * `points` are [x, y], in the SI `units` [x, y]. `mark` is one more, drawn as a dot. `limit` is [x, null] or [null, y],
 * drawn dashed. `zones` are the areas under further lines, by their classes.
 */
export function lineChart({ titles, units, points, zones = {}, mark, limit = [], log = false, description, legend }) {
  const shown = (point) => point.map((value, axis) => shownValue(value, units[axis]));
  const [xTitle, title] = titles.map((text, axis) => titled(text, units[axis]));
  const areas = Object.entries(zones).map(([kind, edge]) => [kind, edge.map(shown)]);
  [points, mark, limit] = [points.map(shown), mark && shown(mark), shown(limit)];
  const all = [...points, ...areas.flatMap(([, edge]) => edge), mark ?? [], limit];
  const [xs, ys] = [0, 1].map((axis) => all.map((point) => point[axis]).filter((value) => value != null));
  const x = log ? logScale(xs, LEFT, RIGHT) : linearScale(xs, LEFT, RIGHT, true);
  const y = linearScale(ys, BOTTOM, TOP);
  const path = (corners) => corners.map(([a, b]) => `${x.at(a).toFixed(1)},${y.at(b).toFixed(1)}`).join(" ");
  const under = (edge) => [[edge[0][0], 0], ...edge, [edge.at(-1)[0], 0]];
  return frame(
    { title, description: `${title}. ${description}`, legend },
    areas.map(([kind, edge]) => edge.length > 0 && svg("polygon", { class: kind, points: path(under(edge)) })),
    x.ticks.map((tick) => [
      line(x.at(tick), TOP, x.at(tick), BOTTOM),
      text(x.at(tick), BOTTOM + 14, "middle", figure(tick)),
    ]),
    y.ticks.map((tick) => [
      line(LEFT, y.at(tick), RIGHT, y.at(tick), tick === 0 ? "zero" : "grid"),
      text(LEFT - 5, y.at(tick) + 4, "end", figure(tick)),
    ]),
    text((LEFT + RIGHT) / 2, HEIGHT - 4, "middle", xTitle),
    limit[0] != null && line(x.at(limit[0]), TOP, x.at(limit[0]), BOTTOM, "needed"),
    limit[1] != null && line(LEFT, y.at(limit[1]), RIGHT, y.at(limit[1]), "needed"),
    svg("polyline", { points: path(points) }),
    mark && svg("circle", { cx: x.at(mark[0]), cy: y.at(mark[1]), r: 4.5 }),
  );
}

/** `bars` are [name, value], on a logarithmic scale. `needed` is drawn as a line across them. */
export function barChart({ title, unit, bars, needed }) {
  const values = [...bars.map((bar) => bar[1]), needed].filter((value) => value > 0);
  const x = logScale([...values, Math.min(1e3, ...values) / 10], 4, RIGHT);
  const pitch = Math.min(46, (BOTTOM - TOP) / bars.length);
  const names = bars.map(([name, value]) => `${name}: ${quantity(value, unit)}`);
  return frame(
    { title, description: `${title}. ${names.join(". ")}.` },
    needed && [
      line(x.at(needed), TOP, x.at(needed), BOTTOM + 6, "needed"),
      text(Math.min(230, Math.max(60, x.at(needed))), BOTTOM + 20, "middle", `Needed: ${quantity(needed, unit)}`),
    ],
    bars.map(([, value], index) => [
      text(4, TOP + index * pitch + 12, "start", names[index]),
      svg("rect", { x: 4, y: TOP + index * pitch + 18, width: value > 0 ? x.at(value) - 4 : 0, height: 12 }),
    ]),
  );
}
