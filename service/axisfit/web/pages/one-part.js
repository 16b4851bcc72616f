// The request that gives one candidate alone: for its own sheet, and for figures that hold for it only.

/** The fields that `narrowed` may change. */
export const CHOICE = ["models", "series", "motor", "motor_makers", "motor_series", "drive", "limit"];

/** `input` is a request, and `place` is the candidate's in the answer. */
export function narrowed(input, candidate, place) {
  const { models, series, motor_makers, motor_series, limit, ...rest } = input;
  if (!candidate.bill_of_materials) {
    // An order code in `models` holds options that the bare model would lose.
    return { ...rest, models: [models?.[place] ?? candidate.model] };
  }
  const direct = candidate.series === "direct";
  const named = direct || input.gearhead ? undefined : entriesFor(candidate, models);
  return {
    ...rest,
    ...(named && { models: named }),
    ...(!input.motor && { motor: { model: candidate.motor } }),
    ...(input.load && { drive: direct ? "direct" : "geared" }),
    limit: named?.length ?? 1,
  };
}

const bare = (name) => name?.normalize("NFKC").toUpperCase().replace(/[\s\p{Pd}−]/gu, "");

/** The entry of `models` that a train came from, with its options. Where that cannot be told, all of them stay. */
function entriesFor({ model, order_code }, models = [model]) {
  const entry = (name) => models.find((each) => bare(each) === bare(name));
  const found = entry(order_code) ?? entry(model);
  return found ? [found] : models;
}
