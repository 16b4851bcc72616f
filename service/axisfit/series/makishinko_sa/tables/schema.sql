-- Makishinko Servo Ace SA. A part needs a row in sa_models and at least one in sa_ratings. sa_inputs is optional.

CREATE TABLE sa_frames (
    frame VARCHAR PRIMARY KEY,
    -- The vendor's a and b.
    bearing_span_mm DOUBLE NOT NULL CHECK (bearing_span_mm BETWEEN 1 AND 1e4),
    bearing_overhang_mm DOUBLE NOT NULL CHECK (bearing_overhang_mm BETWEEN 1 AND 1e4),
    output_bearing VARCHAR,
    output_dynamic_load_n DOUBLE NOT NULL CHECK (output_dynamic_load_n BETWEEN 1 AND 1e7),
    carrier_bearing VARCHAR,
    carrier_dynamic_load_n DOUBLE NOT NULL CHECK (carrier_dynamic_load_n BETWEEN 1 AND 1e7),
    backlash_arcmin DOUBLE NOT NULL CHECK (backlash_arcmin BETWEEN 0.01 AND 600),
    rotation VARCHAR CHECK (rotation IN ('same', 'opposite')),
    lubricant VARCHAR,
    maintenance_free BOOLEAN,
    source VARCHAR NOT NULL
);

CREATE TABLE sa_models (
    model VARCHAR PRIMARY KEY,
    frame VARCHAR NOT NULL REFERENCES sa_frames (frame),
    ratio DOUBLE NOT NULL CHECK (ratio BETWEEN 1 AND 1e4),
    motor_power_w DOUBLE NOT NULL CHECK (motor_power_w BETWEEN 1 AND 1e6),
    source VARCHAR NOT NULL
);

-- A model's ratings for one input speed. The radial load acts at mid-shaft, and the inertia is at the input.
CREATE TABLE sa_ratings (
    model VARCHAR NOT NULL REFERENCES sa_models (model),
    input_speed_rpm DOUBLE NOT NULL CHECK (input_speed_rpm BETWEEN 1 AND 1e5),
    output_speed_rpm DOUBLE CHECK (output_speed_rpm > 0 AND output_speed_rpm <= input_speed_rpm),
    rated_torque_nm DOUBLE CHECK (rated_torque_nm BETWEEN 0.01 AND 1e6),
    peak_torque_nm DOUBLE CHECK (peak_torque_nm BETWEEN 0.01 AND 1e6),
    emergency_torque_nm DOUBLE CHECK (emergency_torque_nm BETWEEN 0.01 AND 1e6),
    radial_n DOUBLE CHECK (radial_n BETWEEN 0.01 AND 1e7),
    thrust_n DOUBLE CHECK (thrust_n BETWEEN 0.01 AND 1e7),
    inertia_kgm2 DOUBLE CHECK (inertia_kgm2 BETWEEN 1e-9 AND 10),
    efficiency DOUBLE CHECK (efficiency BETWEEN 0.01 AND 1),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, input_speed_rpm),
    CHECK (rated_torque_nm <= peak_torque_nm),
    CHECK (rated_torque_nm <= emergency_torque_nm),
    CHECK (peak_torque_nm <= emergency_torque_nm)
);

-- A model's motor mount. In the vendor's drawing the named lengths are d, LA, LB, LZ and L.
CREATE TABLE sa_inputs (
    model VARCHAR PRIMARY KEY REFERENCES sa_models (model),
    shaft_mm DOUBLE CHECK (shaft_mm BETWEEN 1 AND 1e3),
    bolt_circle_mm DOUBLE CHECK (bolt_circle_mm BETWEEN 1 AND 1e4),
    pilot_mm DOUBLE CHECK (pilot_mm BETWEEN 1 AND 1e4),
    motor_bolt VARCHAR,
    motor_bolt_torque_nm DOUBLE CHECK (motor_bolt_torque_nm BETWEEN 0.01 AND 1e4),
    length_mm DOUBLE CHECK (length_mm BETWEEN 1 AND 1e4),
    mass_kg DOUBLE CHECK (mass_kg BETWEEN 0.01 AND 1e4),
    clamp_bolt VARCHAR,
    clamp_tightening_torque_nm DOUBLE CHECK (clamp_tightening_torque_nm BETWEEN 0.01 AND 1e4),
    c_mm DOUBLE CHECK (c_mm BETWEEN 0 AND 1e4),
    le_mm DOUBLE CHECK (le_mm BETWEEN 0 AND 1e4),
    lr_mm DOUBLE CHECK (lr_mm BETWEEN 0 AND 1e4),
    ls_mm DOUBLE CHECK (ls_mm BETWEEN 0 AND 1e4),
    t_mm DOUBLE CHECK (t_mm BETWEEN 0 AND 1e4),
    source VARCHAR NOT NULL,
    CHECK (pilot_mm < bolt_circle_mm),
    CHECK (motor_bolt IS NOT NULL OR motor_bolt_torque_nm IS NULL)
);

-- The main ratings are the fastest table's. Where two tables differ on the inertia, the input has the larger.
CREATE VIEW sa_parts AS
WITH ratings AS (
    SELECT model, max(inertia_kgm2) AS inertia_kgm2, list(source) AS sources, list(struct_pack(
        input_speed_rpm, rated_torque_nm, peak_torque_nm, emergency_torque_nm, radial_n, thrust_n,
        inertia_kgm2, efficiency
    ) ORDER BY input_speed_rpm) AS items
    FROM sa_ratings GROUP BY model
)
SELECT
    model, 'makishinko-sa' AS series, frame, ratio, motor_power_w,
    items[-1].rated_torque_nm AS rated_torque_nm,
    CASE WHEN items IS NULL THEN error(model || ' has no row in sa_ratings.') ELSE items[-1].input_speed_rpm END
        AS rated_input_speed_rpm,
    items[-1].peak_torque_nm AS peak_torque_nm,
    items[-1].emergency_torque_nm AS emergency_torque_nm,
    items[-1].input_speed_rpm AS max_input_speed_rpm,
    items[-1].efficiency AS efficiency,
    backlash_arcmin, backlash_arcmin AS min_backlash_arcmin, ['keyed_shaft'] AS outputs, rotation,
    NULL::INTEGER AS emergency_count, NULL::DOUBLE AS min_ambient_c, NULL::DOUBLE AS max_ambient_c,
    NULL::DOUBLE AS no_load_torque_nm, NULL::DOUBLE AS backdriving_torque_nm,
    NULL::DOUBLE AS torsional_stiffness_nm_arcmin, NULL::DOUBLE AS tilt_stiffness_nm_arcmin,
    struct_pack(lubricant, maintenance_free) AS lubrication,
    CASE WHEN motor_bolt IS NULL THEN [] ELSE [struct_pack(
        joint := 'motor', size := motor_bolt, bolt_circle_mm, tightening_torque_nm := motor_bolt_torque_nm
    )] END AS bolt_patterns,
    MAP {}::MAP(VARCHAR, DOUBLE) AS dimensions_mm,
    [struct_pack(
        flange_code := NULL::VARCHAR, outputs := ['keyed_shaft'], shaft_mm, bolt_circle_mm, pilot_mm, motor_bolt,
        length_mm, mass_kg, inertia_kgm2, clamp_bolt, clamp_tightening_torque_nm,
        dimensions_mm := map_from_entries([
            entry FOR entry IN map_entries(MAP {'C': c_mm, 'LE': le_mm, 'LR': lr_mm, 'LS': ls_mm, 't': t_mm})
            IF entry.value IS NOT NULL
        ]),
        note := 'The mount differs from motor to motor: name the motor when ordering.'
    )] AS inputs,
    struct_pack(
        span_mm := bearing_span_mm, overhang_mm := bearing_overhang_mm, output_dynamic_load_n, carrier_dynamic_load_n
    ) AS bearings,
    items AS ratings,
    list_sort(list_distinct(list_concat([m.source, f.source, i.source], ratings.sources))) AS sources
FROM sa_models AS m
JOIN sa_frames AS f USING (frame)
LEFT JOIN ratings USING (model)
LEFT JOIN sa_inputs AS i USING (model);
