-- Sumitomo Fine Cyclo DA. A part needs a row in da_models, whose frame is in da_frames. The rest is optional.

CREATE TABLE da_frames (
    frame VARCHAR PRIMARY KEY,
    -- The vendor's L1 and a.
    bearing_span_mm DOUBLE NOT NULL CHECK (bearing_span_mm BETWEEN 1 AND 1e4),
    bearing_offset_mm DOUBLE NOT NULL CHECK (bearing_offset_mm >= 0 AND bearing_offset_mm < bearing_span_mm),
    tilt_stiffness_nm_arcmin DOUBLE CHECK (tilt_stiffness_nm_arcmin BETWEEN 0.01 AND 1e6),
    backdriving_torque_nm DOUBLE CHECK (backdriving_torque_nm BETWEEN 0.01 AND 1e6),
    lost_motion_arcmin DOUBLE NOT NULL CHECK (lost_motion_arcmin BETWEEN 0.01 AND 600),
    efficiency DOUBLE CHECK (efficiency BETWEEN 0.01 AND 1),
    emergency_count INTEGER CHECK (emergency_count > 0),
    min_ambient_c DOUBLE CHECK (min_ambient_c BETWEEN -100 AND 300),
    max_ambient_c DOUBLE CHECK (max_ambient_c BETWEEN -100 AND 300),
    consult_below_c DOUBLE CHECK (consult_below_c BETWEEN -100 AND 300),
    rotation VARCHAR CHECK (rotation IN ('same', 'opposite')),
    -- The vendor's d and e.
    case_pilot_mm DOUBLE CHECK (case_pilot_mm BETWEEN 1 AND 1e4),
    output_pilot_mm DOUBLE CHECK (output_pilot_mm BETWEEN 1 AND 1e4),
    lubricant VARCHAR,
    -- The vendor says 3 to 5 years; the shorter is kept.
    grease_interval_h DOUBLE CHECK (grease_interval_h BETWEEN 1 AND 1e6),
    grease_interval_years DOUBLE CHECK (grease_interval_years BETWEEN 0.01 AND 100),
    grease_ml DOUBLE CHECK (grease_ml BETWEEN 0.1 AND 1e5),
    grease_g DOUBLE CHECK (grease_g BETWEEN 0.1 AND 1e5),
    source VARCHAR NOT NULL,
    CHECK (min_ambient_c < max_ambient_c),
    CHECK ((min_ambient_c IS NULL) = (max_ambient_c IS NULL))
);

CREATE TABLE da_models (
    model VARCHAR PRIMARY KEY,
    frame VARCHAR NOT NULL REFERENCES da_frames (frame),
    ratio DOUBLE NOT NULL CHECK (ratio BETWEEN 1 AND 1e4),
    -- At an input of 600 r/min, and where the rating stops rising as the speed falls.
    rated_torque_nm DOUBLE NOT NULL CHECK (rated_torque_nm BETWEEN 0.01 AND 1e6),
    max_mean_torque_nm DOUBLE NOT NULL CHECK (max_mean_torque_nm BETWEEN 0.01 AND 1e6),
    peak_torque_nm DOUBLE NOT NULL CHECK (peak_torque_nm BETWEEN 0.01 AND 1e6),
    emergency_torque_nm DOUBLE NOT NULL CHECK (emergency_torque_nm BETWEEN 0.01 AND 1e6),
    max_input_speed_rpm DOUBLE NOT NULL CHECK (max_input_speed_rpm BETWEEN 1 AND 1e5),
    -- The mean input speed's limit up to 50 %ED, and above it.
    half_duty_speed_rpm DOUBLE NOT NULL CHECK (half_duty_speed_rpm BETWEEN 1 AND 1e5),
    full_duty_speed_rpm DOUBLE NOT NULL CHECK (full_duty_speed_rpm BETWEEN 1 AND 1e5),
    moment_nm DOUBLE NOT NULL CHECK (moment_nm BETWEEN 0.01 AND 1e6),
    thrust_n DOUBLE NOT NULL CHECK (thrust_n BETWEEN 0.01 AND 1e7),
    torsional_stiffness_nm_arcmin DOUBLE CHECK (torsional_stiffness_nm_arcmin BETWEEN 0.01 AND 1e6),
    source VARCHAR NOT NULL,
    UNIQUE (model, frame),
    CHECK (rated_torque_nm <= max_mean_torque_nm),
    CHECK (max_mean_torque_nm <= peak_torque_nm),
    CHECK (peak_torque_nm <= emergency_torque_nm),
    CHECK (full_duty_speed_rpm <= half_duty_speed_rpm),
    CHECK (half_duty_speed_rpm <= max_input_speed_rpm)
);

-- The rated torques as printed. The method works from da_models, by the vendor's formula.
CREATE TABLE da_ratings (
    model VARCHAR NOT NULL REFERENCES da_models (model),
    input_speed_rpm DOUBLE NOT NULL CHECK (input_speed_rpm BETWEEN 1 AND 1e5),
    rated_torque_nm DOUBLE NOT NULL CHECK (rated_torque_nm BETWEEN 0.01 AND 1e6),
    input_power_w DOUBLE CHECK (input_power_w BETWEEN 1 AND 1e7),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, input_speed_rpm)
);

CREATE TABLE da_bolts (
    frame VARCHAR NOT NULL REFERENCES da_frames (frame),
    joint VARCHAR NOT NULL,
    size VARCHAR NOT NULL,
    count INTEGER CHECK (count BETWEEN 1 AND 1000),
    bolt_circle_mm DOUBLE CHECK (bolt_circle_mm BETWEEN 1 AND 1e4),
    tightening_torque_nm DOUBLE CHECK (tightening_torque_nm BETWEEN 0.01 AND 1e4),
    transmissible_torque_nm DOUBLE CHECK (transmissible_torque_nm BETWEEN 0.01 AND 1e7),
    source VARCHAR NOT NULL,
    PRIMARY KEY (frame, joint)
);

-- A frame's motor flanges. In the vendor's drawing the named lengths are S, LA, LB, LZ, L and LR.
CREATE TABLE da_flanges (
    frame VARCHAR NOT NULL REFERENCES da_frames (frame),
    flange_code VARCHAR NOT NULL CHECK (regexp_full_match(flange_code, '[0-9A-Z]{2}')),
    shaft_mm DOUBLE NOT NULL CHECK (shaft_mm BETWEEN 1 AND 1e3),
    bolt_circle_mm DOUBLE CHECK (bolt_circle_mm BETWEEN 1 AND 1e4),
    pilot_mm DOUBLE CHECK (pilot_mm BETWEEN 1 AND 1e4),
    motor_bolt VARCHAR,
    length_mm DOUBLE CHECK (length_mm BETWEEN 1 AND 1e4),
    mass_kg DOUBLE CHECK (mass_kg BETWEEN 0.01 AND 1e4),
    min_shaft_length_mm DOUBLE CHECK (min_shaft_length_mm BETWEEN 1 AND 1e3),
    max_shaft_length_mm DOUBLE CHECK (max_shaft_length_mm BETWEEN 1 AND 1e3),
    clamp_bolt VARCHAR,
    clamp_tightening_torque_nm DOUBLE CHECK (clamp_tightening_torque_nm BETWEEN 0.01 AND 1e4),
    clamp_torque_nm DOUBLE CHECK (clamp_torque_nm BETWEEN 0.01 AND 1e5),
    lc_mm DOUBLE CHECK (lc_mm BETWEEN 0 AND 1e4),
    ld_mm DOUBLE CHECK (ld_mm BETWEEN 0 AND 1e4),
    le_mm DOUBLE CHECK (le_mm BETWEEN 0 AND 1e4),
    lf_mm DOUBLE CHECK (lf_mm BETWEEN 0 AND 1e4),
    lg_mm DOUBLE CHECK (lg_mm BETWEEN 0 AND 1e4),
    source VARCHAR NOT NULL,
    PRIMARY KEY (frame, flange_code),
    CHECK (pilot_mm < bolt_circle_mm),
    CHECK (min_shaft_length_mm <= max_shaft_length_mm)
);

-- The flanges that a model can be ordered with, and its inertia at the input with each.
CREATE TABLE da_inputs (
    model VARCHAR NOT NULL,
    frame VARCHAR NOT NULL,
    flange_code VARCHAR NOT NULL,
    inertia_kgm2 DOUBLE CHECK (inertia_kgm2 BETWEEN 1e-9 AND 10),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, flange_code),
    FOREIGN KEY (model, frame) REFERENCES da_models (model, frame),
    FOREIGN KEY (frame, flange_code) REFERENCES da_flanges (frame, flange_code)
);

-- The vendor's guide to both shock factors, Fs1 and Fs2.
CREATE TABLE da_shock_factors (
    shock VARCHAR PRIMARY KEY,
    min_factor DOUBLE NOT NULL CHECK (min_factor >= 1),
    max_factor DOUBLE NOT NULL CHECK (max_factor BETWEEN min_factor AND 10),
    source VARCHAR NOT NULL
);

CREATE VIEW da_parts AS
WITH ratings AS (
    SELECT model, list(struct_pack(input_speed_rpm, rated_torque_nm, input_power_w) ORDER BY input_speed_rpm) AS items
    FROM da_ratings GROUP BY model
), bolts AS (
    SELECT frame, list(DISTINCT source) AS sources, list(struct_pack(
        joint, size, count, bolt_circle_mm, tightening_torque_nm, transmissible_torque_nm
    ) ORDER BY joint) AS items
    FROM da_bolts GROUP BY frame
), inputs AS (
    SELECT model, list(DISTINCT i.source) || list(DISTINCT f.source) AS sources, list(struct_pack(
        flange_code, outputs := ['flange'], shaft_mm, bolt_circle_mm, pilot_mm, motor_bolt, length_mm, mass_kg,
        inertia_kgm2, min_shaft_length_mm, max_shaft_length_mm, clamp_bolt, clamp_tightening_torque_nm, clamp_torque_nm,
        dimensions_mm := map_from_entries([
            entry FOR entry IN map_entries(MAP {'LC': lc_mm, 'LD': ld_mm, 'LE': le_mm, 'LF': lf_mm, 'LG': lg_mm})
            IF entry.value IS NOT NULL
        ])
    ) ORDER BY flange_code) AS items
    FROM da_inputs AS i JOIN da_flanges AS f USING (frame, flange_code) GROUP BY model
)
SELECT
    model, 'sumitomo-da' AS series, frame, ratio, NULL::DOUBLE AS motor_power_w,
    rated_torque_nm, 600::DOUBLE AS rated_input_speed_rpm, max_mean_torque_nm, peak_torque_nm, emergency_torque_nm,
    max_input_speed_rpm, half_duty_speed_rpm, full_duty_speed_rpm,
    lost_motion_arcmin AS backlash_arcmin, lost_motion_arcmin AS min_backlash_arcmin,
    moment_nm, thrust_n, bearing_span_mm, bearing_offset_mm,
    ['flange'] AS outputs, emergency_count, min_ambient_c, max_ambient_c, consult_below_c,
    efficiency, NULL::DOUBLE AS no_load_torque_nm, backdriving_torque_nm,
    torsional_stiffness_nm_arcmin, tilt_stiffness_nm_arcmin, rotation,
    struct_pack(
        lubricant, maintenance_free := CASE WHEN coalesce(grease_interval_h, grease_interval_years) > 0 THEN false END,
        interval_h := grease_interval_h, interval_years := grease_interval_years,
        volume_ml := grease_ml, mass_g := grease_g
    ) AS lubrication,
    coalesce(bolts.items, []) AS bolt_patterns,
    map_from_entries([
        entry FOR entry IN map_entries(MAP {'d': case_pilot_mm, 'e': output_pilot_mm}) IF entry.value IS NOT NULL
    ]) AS dimensions_mm,
    coalesce(inputs.items, []) AS inputs,
    coalesce(ratings.items, []) AS ratings,
    list_sort(list_distinct(list_concat([m.source, f.source], bolts.sources, inputs.sources))) AS sources
FROM da_models AS m
JOIN da_frames AS f USING (frame)
LEFT JOIN bolts USING (frame)
LEFT JOIN ratings USING (model)
LEFT JOIN inputs USING (model);
