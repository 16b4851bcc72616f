// A front end's calls, typed by the contract. The test generates axisfit.d.ts beside this file.
import type { components, paths } from "./axisfit.js";

declare const process: { argv: string[] };

type Schemas = components["schemas"];
type Calculation = `/v1/${"gearhead-sizing" | "actuator-life" | "coupling-resonance" | "load-cycle" | "axis-sizing"}`;
type Body<P extends Calculation> = paths[P]["post"]["requestBody"]["content"]["application/json"];
type Answer<P extends Calculation> = paths[P]["post"]["responses"][200]["content"]["application/json"];
type Gearhead = paths["/v1/gearheads/{model}"]["get"]["responses"][200]["content"]["application/json"];

const base = process.argv[2];

async function calculate<P extends Calculation>(path: P, body: Body<P>): Promise<Answer<P>> {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(base + path, { method: "POST", headers, body: JSON.stringify(body) });
  if (!response.ok) throw await response.json();
  return response.json();
}

const motion = { speed_rpm: 80, accel_time_s: 0.2, run_time_s: 1 };
const cycle = await calculate("/v1/load-cycle", {
  load: { type: "turntable", mass_kg: 20, diameter_mm: 300, friction: 0.1, bearing_radius_mm: 100, motion },
});
const sized = await calculate("/v1/gearhead-sizing", { load: cycle.load, models: ["P120-15"] });
const trains = await calculate("/v1/axis-sizing", { load: cycle.load, limit: 1 });
const move = { stroke_mm: 350, speed_mm_s: 500, accel_time_s: 0.2 };
const life = await calculate("/v1/actuator-life", { mounting: "wall", payload_kg: 6, move, models: ["SG3310A-500H"] });
const coupling = await calculate("/v1/coupling-resonance", { torque_nm: 1e4, models: ["SFR-030SA1"] });
const gearhead: Gearhead = await (await fetch(`${base}/v1/gearheads/DA25-119`)).json();

// @ts-expect-error: the types refuse what the service refuses.
const refused = calculate("/v1/actuator-life", { mounting: "ceiling", payload_kg: 6, move });
const pointer = await refused.catch((problem: Schemas["Problem"]) => problem.errors[0].pointer);

// @ts-expect-error: a hoist has no friction.
const hoist: Schemas["Hoist"] = { type: "hoist", mass_kg: 1, drum_diameter_mm: 100, friction: 0.1, motion };

console.log(
  JSON.stringify({
    inertia: cycle.inertia_kgm2,
    gearhead: sized.candidates[0].model,
    roles: trains.candidates[0].bill_of_materials.map((item) => item.role).sort(),
    actuator: life.candidates[0].series,
    coupling: coupling.candidates[0].verdict,
    narrowed: gearhead.series === "sumitomo-da" && gearhead.half_duty_speed_rpm !== undefined,
    pointer,
  }),
);
