-- Gearheads whose maker prints ratings and no selection tables. Each maker's folder has its rows of these tables, and
-- takes its series from the view rated_parts. A column means what the field of the same name does in RatedGearhead.

CREATE TABLE rated_series (
    series VARCHAR PRIMARY KEY REFERENCES series (id),
    gear_type VARCHAR NOT NULL CHECK (gear_type IN ('planetary', 'right_angle_planetary', 'strain_wave')),
    output VARCHAR NOT NULL CHECK (output IN ('shaft', 'keyed_shaft', 'flange')),
    grade VARCHAR NOT NULL CHECK (grade IN ('maker', 'secondary')),
    lists_every_adapter BOOLEAN NOT NULL,
    max_cycles_per_hour DOUBLE CHECK (max_cycles_per_hour > 0),
    emergency_count INTEGER CHECK (emergency_count > 0),
    emergency_flexings DOUBLE CHECK (emergency_flexings > 0),
    max_speed_time_s DOUBLE CHECK (max_speed_time_s > 0),
    life_exponent DOUBLE CHECK (life_exponent >= 1),
    rated_life_h DOUBLE CHECK (rated_life_h > 0),
    rated_input_speed_rpm DOUBLE CHECK (rated_input_speed_rpm > 0),
    bearing_speed_rpm DOUBLE CHECK (bearing_speed_rpm > 0),
    min_ambient_c DOUBLE,
    rating_ambient_c DOUBLE,
    max_housing_c DOUBLE CHECK (max_housing_c > rating_ambient_c),
    source VARCHAR NOT NULL
);

CREATE TABLE rated_frames (
    frame VARCHAR PRIMARY KEY,
    series VARCHAR NOT NULL REFERENCES rated_series (series),
    radial_load_n DOUBLE NOT NULL CHECK (radial_load_n > 0),
    axial_load_n DOUBLE NOT NULL CHECK (axial_load_n > 0),
    max_axial_to_radial DOUBLE CHECK (max_axial_to_radial > 0),
    moment_nm DOUBLE CHECK (moment_nm > 0),
    bearing_offset_mm DOUBLE CHECK (bearing_offset_mm >= 0),
    tilt_stiffness_nm_arcmin DOUBLE CHECK (tilt_stiffness_nm_arcmin > 0),
    output_shaft_mm DOUBLE CHECK (output_shaft_mm > 0),
    output_shaft_length_mm DOUBLE CHECK (output_shaft_length_mm > 0),
    output_pilot_mm DOUBLE CHECK (output_pilot_mm > 0),
    output_bolt_circle_mm DOUBLE CHECK (output_bolt_circle_mm > 0),
    -- The count and the size, such as 8xM5.
    output_bolts VARCHAR CHECK (regexp_full_match(output_bolts, '[0-9]+xM[0-9]+')),
    source VARCHAR NOT NULL
);

-- A frame with one number of stages. Its models share one input side.
CREATE TABLE rated_stages (
    frame VARCHAR NOT NULL REFERENCES rated_frames (frame),
    stages INTEGER NOT NULL CHECK (stages > 0),
    efficiency DOUBLE CHECK (efficiency BETWEEN 0.1 AND 1),
    backlash_arcmin DOUBLE CHECK (backlash_arcmin > 0),
    reduced_backlash_arcmin DOUBLE CHECK (reduced_backlash_arcmin < backlash_arcmin),
    mass_kg DOUBLE CHECK (mass_kg > 0),
    max_input_bore_mm DOUBLE NOT NULL CHECK (max_input_bore_mm > 0),
    -- The bores that can be ordered, separated by spaces. Blank where the maker bushes the bore to any shaft.
    input_bores_mm VARCHAR,
    source VARCHAR NOT NULL,
    PRIMARY KEY (frame, stages)
);

CREATE TABLE rated_models (
    model VARCHAR PRIMARY KEY,
    frame VARCHAR NOT NULL,
    stages INTEGER NOT NULL,
    ratio DOUBLE NOT NULL CHECK (ratio >= 1),
    rated_torque_nm DOUBLE NOT NULL CHECK (rated_torque_nm > 0),
    max_mean_torque_nm DOUBLE CHECK (max_mean_torque_nm >= rated_torque_nm),
    peak_torque_nm DOUBLE NOT NULL CHECK (peak_torque_nm >= rated_torque_nm),
    emergency_torque_nm DOUBLE NOT NULL CHECK (emergency_torque_nm >= peak_torque_nm),
    max_input_speed_rpm DOUBLE NOT NULL,
    nominal_input_speed_rpm DOUBLE NOT NULL CHECK (nominal_input_speed_rpm BETWEEN 1 AND max_input_speed_rpm),
    -- Bonfiglioli's Kn: the mean input speed above which the rated torque falls.
    speed_constant_rpm DOUBLE CHECK (speed_constant_rpm > 0),
    inertia_kgm2 DOUBLE NOT NULL CHECK (inertia_kgm2 > 0),
    stiffness_nm_arcmin DOUBLE NOT NULL CHECK (stiffness_nm_arcmin > 0),
    -- A strain-wave gear has no backlash. This is its lost motion.
    hysteresis_arcmin DOUBLE CHECK (hysteresis_arcmin > 0),
    optional_input_bore_mm DOUBLE CHECK (optional_input_bore_mm > 0),
    source VARCHAR NOT NULL,
    FOREIGN KEY (frame, stages) REFERENCES rated_stages (frame, stages)
);

CREATE TABLE rated_adapters (
    frame VARCHAR NOT NULL,
    stages INTEGER NOT NULL,
    code VARCHAR,
    pilot_mm DOUBLE NOT NULL CHECK (pilot_mm > 0),
    min_bolt_circle_mm DOUBLE NOT NULL CHECK (min_bolt_circle_mm > pilot_mm),
    max_bolt_circle_mm DOUBLE NOT NULL CHECK (max_bolt_circle_mm >= min_bolt_circle_mm),
    min_shaft_mm DOUBLE CHECK (min_shaft_mm <= max_shaft_mm),
    max_shaft_mm DOUBLE NOT NULL CHECK (max_shaft_mm < pilot_mm),
    max_shaft_length_mm DOUBLE NOT NULL CHECK (max_shaft_length_mm > 0),
    source VARCHAR NOT NULL,
    UNIQUE (frame, stages, code),
    FOREIGN KEY (frame, stages) REFERENCES rated_stages (frame, stages)
);

-- The inertia at the input, where it depends on the bore.
CREATE TABLE rated_inertias (
    model VARCHAR NOT NULL REFERENCES rated_models (model),
    min_bore_mm DOUBLE NOT NULL CHECK (min_bore_mm > 0),
    max_bore_mm DOUBLE NOT NULL CHECK (max_bore_mm >= min_bore_mm),
    inertia_kgm2 DOUBLE NOT NULL CHECK (inertia_kgm2 > 0),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, min_bore_mm)
);

CREATE VIEW rated_parts AS
WITH adapters AS (
    SELECT frame, stages, list(
        struct_pack(
            code, pilot_mm, min_bolt_circle_mm, max_bolt_circle_mm, min_shaft_mm, max_shaft_mm, max_shaft_length_mm
        ) ORDER BY pilot_mm, min_bolt_circle_mm, code
    ) AS adapters
    FROM rated_adapters GROUP BY frame, stages
), inertias AS (
    SELECT model, list(struct_pack(min_bore_mm, max_bore_mm, inertia_kgm2) ORDER BY min_bore_mm) AS inertias
    FROM rated_inertias GROUP BY model
)
SELECT
    model, series, frame, vendor AS maker, gear_type, grade, stages, ratio, [output] AS outputs,
    rated_torque_nm, max_mean_torque_nm, peak_torque_nm, max_cycles_per_hour,
    emergency_torque_nm, emergency_count, emergency_flexings,
    max_input_speed_rpm, nominal_input_speed_rpm, max_speed_time_s,
    least(nominal_input_speed_rpm, speed_constant_rpm) AS max_mean_input_speed_rpm,
    coalesce(rated_input_speed_rpm, max_mean_input_speed_rpm) AS rated_input_speed_rpm,
    life_exponent, rated_life_h, efficiency, inertia_kgm2, coalesce(inertias, []) AS inertia_by_bore,
    -- A first stage drags much the same at any ratio, so a high ratio takes the bound of its frame's lowest.
    -- A small frame drags more than its efficiency shows. A seal's drag grows with the square of the size, and the peak
    -- rating with its cube. The second term is our estimate by that law, laid through Sumitomo IB P1's smallest frame.
    CASE WHEN efficiency IS NOT NULL THEN greatest(
        CASE WHEN stages > 1 THEN
            max(rated_torque_nm / ratio * (1 / efficiency - 1)) OVER (PARTITION BY series, frame, stages)
        END,
        0.2 * pow(max(peak_torque_nm) OVER (PARTITION BY series, frame) / 45, 2 / 3)
    ) END AS no_load_bound_nm,
    coalesce(s.backlash_arcmin, hysteresis_arcmin) AS backlash_arcmin,
    coalesce(reduced_backlash_arcmin, s.backlash_arcmin, hysteresis_arcmin) AS min_backlash_arcmin,
    stiffness_nm_arcmin AS torsional_stiffness_nm_arcmin, tilt_stiffness_nm_arcmin,
    radial_load_n, axial_load_n, max_axial_to_radial, moment_nm, bearing_offset_mm, bearing_speed_rpm,
    min_ambient_c, rating_ambient_c, max_housing_c, mass_kg, output_shaft_mm, output_shaft_length_mm,
    struct_pack(
        max_bore_mm := max_input_bore_mm,
        optional_bore_mm := optional_input_bore_mm,
        bores_mm := coalesce(string_split(input_bores_mm, ' ')::DOUBLE[], []),
        adapters := coalesce(adapters, []),
        lists_every_adapter
    ) AS input_side,
    CASE WHEN output_bolts IS NULL THEN [] ELSE [struct_pack(
        joint := 'output', size := split_part(output_bolts, 'x', 2), count := split_part(output_bolts, 'x', 1)::INTEGER,
        bolt_circle_mm := output_bolt_circle_mm
    )] END AS bolt_patterns,
    CASE WHEN output_pilot_mm IS NULL THEN MAP {} ELSE MAP {'output_pilot': output_pilot_mm} END AS dimensions_mm,
    NULL::DOUBLE AS motor_power_w, NULL::DOUBLE AS max_ambient_c, NULL::DOUBLE AS no_load_torque_nm,
    NULL::DOUBLE AS backdriving_torque_nm, NULL::DOUBLE AS bearing_life_h, NULL::VARCHAR AS rotation,
    struct_pack(lubricant := NULL::VARCHAR) AS lubrication, []::INTEGER[] AS inputs,
    list_sort(list_distinct([m.source, r.source])) AS sources
FROM rated_models AS m
JOIN rated_stages AS s USING (frame, stages)
JOIN rated_frames USING (frame)
JOIN rated_series AS r USING (series)
JOIN series ON series.id = r.series
LEFT JOIN adapters USING (frame, stages)
LEFT JOIN inertias USING (model);
