// What is left for the user before ordering: the cautions, and what was not checked. Each leads to its field.
// The sheet sorts the same points by the same table, in `open_points.py`.

import { get } from "../api.js";
import { bullets, button, fold, h } from "../dom.js";
import { isBlank, valueAt } from "../form/draft.js";
import { kindOf } from "../machines.js";
import { figure, labelOf, proseParts, quantity } from "../words.js";

let TABLE;

export async function loadOpenPoints() {
  TABLE = await get("static/open-points.json");
}

/** A sentence of the service's, in which each field that the form has is a link to it. */
export function linkedProse(text, fields) {
  return proseParts(text).map((part) => {
    const pointer = part.name && fields?.find(part.name);
    return pointer ? button(part.text, () => fields.goTo(pointer), { class: "link inline" }) : part.text;
  });
}

/** The gravest come first. None is folded away, since a verdict may rest on any of them. */
export function cautionsView(all, fields) {
  const lines = all.map((text) => linkedProse(text, fields));
  return all.length > 0 && h("section", { class: "caution" }, h("h3", {}, "Cautions"), bullets(lines));
}

/** The result's list holds what any candidate lacks. This is what one of them does. */
export const notCheckedOf = (part, result) =>
  result.not_checked.filter((id) => part.not_checked?.includes(id) || !part.checks.some((check) => check.id === id));

/** Groups of `checks`, with the `field` that they wait for and what to `give` there, if any field would settle them. */
function sorted(ids, request, fields) {
  const kind = kindOf(request);
  const [risks, wishes] = [[], []];
  let left = ids.filter((id) => !TABLE.at_assembly.includes(id));
  for (const remedy of TABLE.not_checked) {
    const checks = left.filter((id) => remedy.checks.includes(id));
    const suits = !remedy.not_for?.includes(kind) && (remedy.for?.includes(kind) ?? true);
    if (!checks.length || !suits || !fields.has(remedy.field) || !isBlank(valueAt(request, remedy.field))) continue;
    left = left.filter((id) => !checks.includes(id));
    (remedy.wish || ids.includes(remedy.wish_beside) ? wishes : risks).push({ ...remedy, checks });
  }
  if (left.length) risks.unshift({ checks: left });
  return { risks, wishes, atAssembly: ids.filter((id) => TABLE.at_assembly.includes(id)) };
}

/** What could break this machine is in view. Limits that nobody has set are folded away. */
export function notCheckedView(ids, request, fields) {
  const { risks, wishes, atAssembly } = sorted(ids, request, fields);
  const names = (checks) => checks.map(labelOf).join(", ");
  const line = ({ checks, field, give }) => [
    `${names(checks)}: `,
    field
      ? button(`give ${give}`, () => fields.goTo(field), { class: "link inline" })
      : `confirm ${checks.length > 1 ? "these" : "this"} yourself`,
    ".",
  ];
  const folded = [...wishes.map(line), ...(atAssembly.length ? [`${names(atAssembly)}: left to the assembly.`] : [])];
  return h(
    "section",
    { class: "not-checked" },
    risks.length > 0 && [h("h3", {}, "Not checked, and could break this machine"), bullets(risks.map(line))],
    folded.length > 0 && fold("Not checked, since you have not asked for it", bullets(folded)),
  );
}

/** A gearhead's backlash as a length on the machine, where the mechanism has a rim or a pitch circle. */
export function backlashView({ backlash_arcmin: arcmin }, { load, max_backlash_arcmin: limit }, fields) {
  const rim = TABLE.backlash_at[load?.type];
  if (!rim || !arcmin) return null;
  const ratio = (load.stages ?? []).reduce((product, stage) => product * stage.ratio, 1);
  const lengthMm = (((arcmin / 60) * (Math.PI / 180)) / ratio) * (load[rim.diameter] / 2);
  const setLimit = () => fields.goTo("/max_backlash_arcmin");
  return h(
    "p",
    { class: "backlash" },
    h("strong", {}, "Backlash: "),
    `the gearhead's ${figure(arcmin)}\u00a0arcmin is ${quantity(lengthMm, "mm", 3)} ${rim.place}. `,
    load.stages && "The stages add their own. ",
    limit == null && button("Set a limit", setLimit, { class: "link inline" }),
  );
}
