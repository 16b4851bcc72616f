// A train's headroom in plain words: how much more it can do, or what would make it pass.

import { bullets, h } from "../dom.js";
import { shownUnit, shownValue } from "../units.js";
import { figure, labelOf, quantity, roundedBy } from "../words.js";

/** Each figure is rounded towards the side that passes. */
const mass = (kg) => `${figure(roundedBy(Math.floor, shownValue(kg, "kg"), 4))}\u00a0${shownUnit("kg")}`;
const seconds = (value) => quantity(roundedBy(Math.ceil, value, 4), "s");
const pace = (factor) =>
  factor >= 1
    ? `up to ${figure(roundedBy(Math.floor, factor, 3))} times as fast`
    : `at ${figure(roundedBy(Math.floor, 100 * factor, 3))}\u00a0% of its speed`;

/** Each way to change the axis: its `subject`, the `words` for how far, and the `check` that stops it there. */
export function roomsOf({ headroom }) {
  const { mass_kg: most, speed_factor: fastest, dwell_s: shortest } = headroom ?? {};
  const room = (subject, limit, words) => limit && { subject, words: words(limit.value), check: limit.limiting_check };
  return [
    room("Mass", most, (kg) => `up to ${mass(kg)}`),
    room("Speed", fastest, (factor) => `every move ${pace(factor)}`),
    room("Dwell", shortest, (value) => (value ? `${seconds(value)} or more` : "none is needed")),
  ].filter(Boolean);
}

/** One sentence, for the line that stays in view. */
export function headroomSummary({ headroom, verdict, limiting_check, checks }) {
  const { mass_kg: most, speed_factor: fastest } = headroom ?? {};
  const ways = [most && `with up to ${mass(most.value)}`, fastest && `moving ${pace(fastest.value)}`].filter(Boolean);
  if (verdict === "pass") return ways.length ? `It passes ${ways.join(", or ")}.` : "";
  const check = verdict === "fail" ? limiting_check : checks.find(({ status }) => status === "unknown").id;
  const cause = `“${labelOf(check)}” ${verdict === "fail" ? "fails" : "is not known"}.`;
  return ways.length ? `${cause} It would pass ${ways.join(", or ")}.` : cause;
}

/** `given` is the request as the user typed it, for the mass that it has now. */
export function headroomView(train, given) {
  if (!train.headroom) return null;
  const rooms = roomsOf(train);
  if (!rooms.length) {
    return train.verdict === "fail" && h("p", {}, "No other mass, speed or dwell alone makes these parts pass.");
  }
  const nowKg = given.load?.mass_kg ?? given.payload_kg;
  const line = ({ subject, words, check }) => [
    h("strong", {}, `${subject}: ${words}.`),
    subject === "Mass" && nowKg != null && ` It is ${quantity(nowKg, "kg")} now.`,
    check && ` The limit is “${labelOf(check)}”.`,
  ];
  return h(
    "section",
    { class: "headroom" },
    h("h3", {}, train.verdict === "pass" ? "What more these parts can do" : "What would make these parts pass"),
    bullets(rooms.map(line)),
    rooms.length > 1 && h("p", { class: "quiet" }, "Each line changes one thing, and keeps the parts."),
  );
}
