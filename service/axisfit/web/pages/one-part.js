// The request that gives one candidate alone: for its own sheet, and for figures that hold for it only.

/** The fields that `narrowed` may change. */
export const CHOICE = ["models", "series", "motor", "motor_makers", "motor_series", "drive", "limit"];

/** `input` is a request or its draft, and `place` is the candidate's in the answer. */
export function narrowed(input, candidate, place) {
  const { models, series, motor_makers, motor_series, limit, ...rest } = input;
  if (!candidate.bill_of_materials) {
    // An order code in `models` holds options that the bare model would lose.
    return { ...rest, models: [models?.[place] ?? candidate.model] };
  }
  const direct = candidate.series === "direct";
  return {
    ...rest,
    ...(!direct && !input.gearhead && { models: models?.length === 1 ? models : [candidate.model] }),
    ...(!input.motor && { motor: { model: candidate.motor } }),
    ...(input.load && { drive: direct ? "direct" : "geared" }),
    limit: 1,
  };
}
