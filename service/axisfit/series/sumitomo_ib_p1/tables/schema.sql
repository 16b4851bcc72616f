-- Sumitomo IB P1 planetary gearheads.
-- A further part needs a row in ib_gearheads and its rows in ib_ratings, one of them at 3000 r/min.
-- Columns in kgf, kgf·m and GD², the output speed and Z are the vendor's second printing of a figure.
-- They serve as cross-checks only, and may be left blank.

CREATE TABLE ib_frames (
    frame VARCHAR PRIMARY KEY,
    moment_nm DOUBLE NOT NULL CHECK (moment_nm BETWEEN 0.001 AND 1e6),
    moment_kgfm DOUBLE CHECK (moment_kgfm BETWEEN 0.0001 AND 1e5),
    -- The main bearings and the output shaft: the vendor's LB, LC, S, L, Z, C, X, Y and e.
    span_mm DOUBLE NOT NULL CHECK (span_mm BETWEEN 1 AND 5000),
    face_distance_mm DOUBLE NOT NULL CHECK (face_distance_mm BETWEEN 1 AND 5000),
    shoulder_mm DOUBLE NOT NULL CHECK (shoulder_mm BETWEEN 0 AND 5000),
    shaft_length_mm DOUBLE NOT NULL CHECK (shaft_length_mm BETWEEN 1 AND 5000),
    z_mm DOUBLE CHECK (z_mm BETWEEN -5000 AND 5000),
    dynamic_load_n DOUBLE NOT NULL CHECK (dynamic_load_n BETWEEN 1 AND 1e7),
    dynamic_load_kgf DOUBLE CHECK (dynamic_load_kgf BETWEEN 0.1 AND 1e6),
    radial_factor DOUBLE NOT NULL CHECK (radial_factor BETWEEN 0.01 AND 1),
    axial_factor DOUBLE NOT NULL CHECK (axial_factor BETWEEN 0.01 AND 10),
    threshold DOUBLE NOT NULL CHECK (threshold BETWEEN 0.01 AND 10),
    table_life_h DOUBLE NOT NULL CHECK (table_life_h BETWEEN 1 AND 1e6),
    emergency_count INTEGER CHECK (emergency_count > 0),
    backlash_arcmin DOUBLE NOT NULL CHECK (backlash_arcmin BETWEEN 0.01 AND 600),
    min_backlash_arcmin DOUBLE NOT NULL CHECK (min_backlash_arcmin BETWEEN 0.01 AND backlash_arcmin),
    min_ambient_c DOUBLE CHECK (min_ambient_c BETWEEN -100 AND 300),
    max_ambient_c DOUBLE CHECK (max_ambient_c BETWEEN -100 AND 300),
    rotation VARCHAR CHECK (rotation IN ('same', 'opposite')),
    lubricant VARCHAR,
    source VARCHAR NOT NULL,
    CHECK (min_ambient_c < max_ambient_c)
);

CREATE TABLE ib_gearheads (
    model VARCHAR PRIMARY KEY,
    frame VARCHAR NOT NULL REFERENCES ib_frames (frame),
    ratio DOUBLE NOT NULL CHECK (ratio BETWEEN 1 AND 10000),
    stages INTEGER CHECK (stages BETWEEN 1 AND 5),
    max_mean_torque_nm DOUBLE NOT NULL CHECK (max_mean_torque_nm BETWEEN 0.001 AND 1e6),
    max_mean_torque_kgfm DOUBLE CHECK (max_mean_torque_kgfm BETWEEN 0.0001 AND 1e5),
    peak_torque_nm DOUBLE NOT NULL CHECK (peak_torque_nm BETWEEN max_mean_torque_nm AND 1e6),
    peak_torque_kgfm DOUBLE CHECK (peak_torque_kgfm BETWEEN 0.0001 AND 1e5),
    emergency_torque_nm DOUBLE NOT NULL CHECK (emergency_torque_nm BETWEEN peak_torque_nm AND 1e6),
    emergency_torque_kgfm DOUBLE CHECK (emergency_torque_kgfm BETWEEN 0.0001 AND 1e5),
    max_input_speed_rpm DOUBLE NOT NULL CHECK (max_input_speed_rpm BETWEEN 1 AND 1e5),
    efficiency DOUBLE CHECK (efficiency BETWEEN 0.01 AND 1),
    no_load_torque_nm DOUBLE CHECK (no_load_torque_nm BETWEEN 0 AND 1e4),
    no_load_torque_kgfm DOUBLE CHECK (no_load_torque_kgfm BETWEEN 0 AND 1e3),
    source VARCHAR NOT NULL
);

-- The radial load acts at mid-shaft, the axial load on the axis, and each of them alone.
CREATE TABLE ib_ratings (
    model VARCHAR NOT NULL REFERENCES ib_gearheads (model),
    input_speed_rpm DOUBLE NOT NULL CHECK (input_speed_rpm BETWEEN 1 AND 1e5),
    output_speed_rpm DOUBLE CHECK (output_speed_rpm BETWEEN 0.0001 AND input_speed_rpm),
    rated_torque_nm DOUBLE NOT NULL CHECK (rated_torque_nm BETWEEN 0.001 AND 1e6),
    rated_torque_kgfm DOUBLE CHECK (rated_torque_kgfm BETWEEN 0.0001 AND 1e5),
    duty_percent DOUBLE NOT NULL CHECK (duty_percent BETWEEN 1 AND 100),
    run_time_s DOUBLE NOT NULL CHECK (run_time_s BETWEEN 1 AND 1e9),
    radial_n DOUBLE NOT NULL CHECK (radial_n BETWEEN 1 AND 1e7),
    radial_kgf DOUBLE CHECK (radial_kgf BETWEEN 0.1 AND 1e6),
    axial_n DOUBLE NOT NULL CHECK (axial_n BETWEEN 1 AND 1e7),
    axial_kgf DOUBLE CHECK (axial_kgf BETWEEN 0.1 AND 1e6),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, input_speed_rpm)
);

-- The bolt that clamps the motor's shaft.
CREATE TABLE ib_clamps (
    clamp_bolt VARCHAR PRIMARY KEY,
    tightening_torque_nm DOUBLE NOT NULL CHECK (tightening_torque_nm BETWEEN 0.01 AND 1e4),
    min_shaft_mm DOUBLE NOT NULL CHECK (min_shaft_mm BETWEEN 1 AND 500),
    max_shaft_mm DOUBLE NOT NULL CHECK (max_shaft_mm BETWEEN min_shaft_mm AND 500),
    source VARCHAR NOT NULL
);

-- What a motor flange code means on every frame: the vendor's S, LA, LB, LZ and M.
CREATE TABLE ib_flanges (
    flange_code VARCHAR PRIMARY KEY CHECK (regexp_full_match(flange_code, '[0-9A-Z]{2}')),
    shaft_mm DOUBLE NOT NULL CHECK (shaft_mm BETWEEN 1 AND 500),
    bolt_circle_mm DOUBLE CHECK (bolt_circle_mm BETWEEN 1 AND 2000),
    pilot_mm DOUBLE CHECK (pilot_mm BETWEEN shaft_mm AND 2000),
    motor_bolt VARCHAR,
    clamp_bolt VARCHAR REFERENCES ib_clamps (clamp_bolt),
    source VARCHAR NOT NULL,
    CHECK (pilot_mm < bolt_circle_mm)
);

-- A row for each flange code that a model is offered with. A solid shaft comes with or without a key.
CREATE TABLE ib_inputs (
    model VARCHAR NOT NULL REFERENCES ib_gearheads (model),
    output_form VARCHAR NOT NULL CHECK (output_form IN ('solid', 'flange')),
    flange_code VARCHAR NOT NULL REFERENCES ib_flanges (flange_code),
    length_mm DOUBLE CHECK (length_mm BETWEEN 1 AND 5000),
    mass_kg DOUBLE CHECK (mass_kg BETWEEN 0.001 AND 1e4),
    lc_mm DOUBLE CHECK (lc_mm BETWEEN 1 AND 5000),
    ld_mm DOUBLE CHECK (ld_mm BETWEEN 1 AND 5000),
    le_mm DOUBLE CHECK (le_mm BETWEEN 0 AND 5000),
    lf_mm DOUBLE CHECK (lf_mm BETWEEN 0 AND 5000),
    lg_mm DOUBLE CHECK (lg_mm BETWEEN 0 AND 5000),
    lr_mm DOUBLE CHECK (lr_mm BETWEEN 0 AND 5000),
    -- The holes for the motor's bolts. LG is the depth of their thread.
    motor_thread VARCHAR CHECK (motor_thread IN ('blind', 'through')),
    note VARCHAR,
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, output_form, flange_code)
);

-- The inertia at the input, which depends on the bore for the motor's shaft.
CREATE TABLE ib_inertias (
    model VARCHAR NOT NULL REFERENCES ib_gearheads (model),
    output_form VARCHAR NOT NULL CHECK (output_form IN ('solid', 'flange')),
    shaft_mm DOUBLE NOT NULL CHECK (shaft_mm BETWEEN 1 AND 500),
    inertia_kgm2 DOUBLE NOT NULL CHECK (inertia_kgm2 BETWEEN 1e-9 AND 10),
    gd2_kgfm2 DOUBLE CHECK (gd2_kgfm2 BETWEEN 4e-9 AND 40),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, output_form, shaft_mm)
);

CREATE VIEW ib_parts AS
WITH ratings AS (
    SELECT
        model,
        max(rated_torque_nm) FILTER (input_speed_rpm = 3000) AS rated_torque_nm,
        list(
            struct_pack(input_speed_rpm, rated_torque_nm, duty_percent, run_time_s, radial_n, axial_n)
            ORDER BY input_speed_rpm
        ) AS ratings,
        list(DISTINCT source) AS sources
    FROM ib_ratings
    GROUP BY model
), inputs AS (
    SELECT
        model,
        list(struct_pack(
            flange_code,
            outputs := CASE output_form WHEN 'solid' THEN ['keyed_shaft', 'shaft'] ELSE ['flange'] END,
            shaft_mm, bolt_circle_mm, pilot_mm, motor_bolt, length_mm, mass_kg, inertia_kgm2, clamp_bolt,
            clamp_tightening_torque_nm := tightening_torque_nm,
            dimensions_mm := map_from_entries([
                entry FOR entry IN map_entries(
                    MAP {'LC': lc_mm, 'LD': ld_mm, 'LE': le_mm, 'LF': lf_mm, 'LG': lg_mm, 'LR': lr_mm}
                ) IF entry.value IS NOT NULL
            ]),
            note := nullif(concat_ws(' ', 'The holes for the motor''s bolts are ' || motor_thread || ' holes.', note), '')
        ) ORDER BY flange_code, output_form DESC) AS inputs,
        list(DISTINCT ib_inputs.source) || list(DISTINCT ib_inertias.source) || list(DISTINCT ib_clamps.source)
            AS sources
    FROM ib_inputs
    JOIN ib_flanges USING (flange_code)
    LEFT JOIN ib_clamps USING (clamp_bolt)
    LEFT JOIN ib_inertias USING (model, output_form, shaft_mm)
    GROUP BY model
)
SELECT
    model,
    'sumitomo-ib-p1' AS series,
    frame,
    ratio,
    NULL::DOUBLE AS motor_power_w,
    rated_torque_nm,
    3000::DOUBLE AS rated_input_speed_rpm,
    peak_torque_nm,
    emergency_torque_nm,
    max_input_speed_rpm,
    backlash_arcmin,
    min_backlash_arcmin,
    ['keyed_shaft', 'shaft', 'flange'] AS outputs,
    emergency_count,
    min_ambient_c,
    max_ambient_c,
    efficiency,
    no_load_torque_nm,
    NULL::DOUBLE AS backdriving_torque_nm,
    NULL::DOUBLE AS torsional_stiffness_nm_arcmin,
    NULL::DOUBLE AS tilt_stiffness_nm_arcmin,
    rotation,
    struct_pack(lubricant) AS lubrication,
    []::VARCHAR[] AS bolt_patterns,
    MAP {'output_shoulder': shoulder_mm, 'output_shaft_length': shaft_length_mm} AS dimensions_mm,
    coalesce(inputs.inputs, []) AS inputs,
    list_sort(list_distinct(
        list_concat([ib_gearheads.source, ib_frames.source], ratings.sources, inputs.sources)
    )) AS sources,
    max_mean_torque_nm,
    moment_nm,
    struct_pack(
        span_mm, face_distance_mm, shoulder_mm, shaft_length_mm, dynamic_load_n, radial_factor, axial_factor,
        threshold, table_life_h
    ) AS bearing,
    CASE
        WHEN rated_torque_nm IS NULL THEN error(model || ' needs a row in ib_ratings with input_speed_rpm 3000.')
        ELSE ratings.ratings
    END AS ratings
FROM ib_gearheads
JOIN ib_frames USING (frame)
LEFT JOIN ratings USING (model)
LEFT JOIN inputs USING (model);
