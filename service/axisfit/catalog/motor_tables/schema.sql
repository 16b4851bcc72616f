-- Motors, and the vendors' tables of what they fit. Gearheads, frames and brackets are named as plain text.

-- One row for each motor. Only model and source are needed.
CREATE TABLE motors (
    model VARCHAR PRIMARY KEY CHECK (regexp_full_match(model, '[^\s\pZ\pC*?]{1,60}') AND regexp_matches(model, '[\pL\pN]')),
    maker VARCHAR,
    series VARCHAR,
    product_line VARCHAR,
    kind VARCHAR CHECK (kind IN ('servo', 'stepper')),
    rated_power_w DOUBLE CHECK (rated_power_w BETWEEN 0.1 AND 1e6),
    rated_speed_rpm DOUBLE CHECK (rated_speed_rpm BETWEEN 1 AND 1e5),
    max_speed_rpm DOUBLE CHECK (max_speed_rpm BETWEEN 1 AND 1e5),
    rated_torque_nm DOUBLE CHECK (rated_torque_nm BETWEEN 1e-4 AND 1e5),
    peak_torque_nm DOUBLE CHECK (peak_torque_nm BETWEEN 1e-4 AND 1e5),
    rotor_inertia_kgm2 DOUBLE CHECK (rotor_inertia_kgm2 BETWEEN 1e-9 AND 100),
    shaft_mm DOUBLE CHECK (shaft_mm BETWEEN 1 AND 500),
    -- Sumitomo's motor flange code.
    flange_code VARCHAR CHECK (regexp_full_match(flange_code, '[0-9A-Za-z]{1,8}')),
    bolt_circle_mm DOUBLE CHECK (bolt_circle_mm BETWEEN 5 AND 2000),
    pilot_mm DOUBLE CHECK (pilot_mm BETWEEN 2 AND 2000),
    -- The bolts that the flange's holes take, where the flange code does not tell.
    flange_bolt VARCHAR CHECK (regexp_full_match(flange_bolt, 'M[1-9][0-9]?(\.[1-9])?')),
    -- The side of the square flange.
    frame_mm DOUBLE CHECK (frame_mm BETWEEN 5 AND 2000),
    shaft_length_mm DOUBLE CHECK (shaft_length_mm BETWEEN 1 AND 2000),
    -- The supply at which the ratings hold.
    supply_v DOUBLE CHECK (supply_v BETWEEN 1 AND 1e4),
    -- The highest speed at which the motor may run without a pause.
    continuous_speed_rpm DOUBLE CHECK (continuous_speed_rpm BETWEEN 1 AND 1e5),
    torque_constant_nm_a DOUBLE CHECK (torque_constant_nm_a BETWEEN 1e-5 AND 1e4),
    -- The most load inertia, as a multiple of the rotor's: up to inertia_ratio_speed_rpm, and above it.
    max_inertia_ratio DOUBLE CHECK (max_inertia_ratio BETWEEN 0.1 AND 1e6),
    inertia_ratio_speed_rpm DOUBLE CHECK (inertia_ratio_speed_rpm BETWEEN 1 AND 1e5),
    top_speed_inertia_ratio DOUBLE CHECK (top_speed_inertia_ratio BETWEEN 0.1 AND 1e6),
    -- The rotor with the brake, the torque that the brake holds, and the whole motor with the brake.
    brake_rotor_inertia_kgm2 DOUBLE CHECK (brake_rotor_inertia_kgm2 BETWEEN 1e-9 AND 100),
    brake_torque_nm DOUBLE CHECK (brake_torque_nm BETWEEN 1e-4 AND 1e5),
    brake_mass_kg DOUBLE CHECK (brake_mass_kg BETWEEN 0.001 AND 1e5),
    mass_kg DOUBLE CHECK (mass_kg BETWEEN 0.001 AND 1e5),
    -- What the shaft may carry.
    radial_load_n DOUBLE CHECK (radial_load_n BETWEEN 0.1 AND 1e7),
    axial_load_n DOUBLE CHECK (axial_load_n BETWEEN 0.1 AND 1e7),
    -- The maker's name for it, before any options, where the model only tells two ratings of one motor apart.
    order_code VARCHAR,
    -- Other names of the same motor, separated by spaces.
    aliases VARCHAR,
    note VARCHAR,
    -- Several sources are separated by '; '.
    source VARCHAR NOT NULL,
    CHECK (max_speed_rpm >= rated_speed_rpm),
    CHECK (peak_torque_nm >= rated_torque_nm),
    CHECK (bolt_circle_mm > pilot_mm),
    CHECK (pilot_mm > shaft_mm),
    CHECK (continuous_speed_rpm <= max_speed_rpm),
    CHECK (brake_rotor_inertia_kgm2 >= rotor_inertia_kgm2),
    CHECK (brake_mass_kg >= mass_kg),
    CHECK (top_speed_inertia_ratio <= max_inertia_ratio),
    CHECK (inertia_ratio_speed_rpm IS NULL OR max_inertia_ratio IS NOT NULL),
    CHECK (top_speed_inertia_ratio IS NULL OR inertia_ratio_speed_rpm IS NOT NULL)
);

-- The figures of a motor that come from another document than those in its own source column.
CREATE TABLE motor_sources (
    motor VARCHAR NOT NULL,
    -- Columns of motors, separated by spaces.
    figures VARCHAR NOT NULL,
    grade VARCHAR NOT NULL CHECK (grade IN ('maker', 'secondary')),
    source VARCHAR NOT NULL,
    PRIMARY KEY (motor, source)
);

-- One row for each corner of a torque-speed curve. A curve needs at least two.
CREATE TABLE motor_curves (
    motor VARCHAR NOT NULL REFERENCES motors (model),
    curve VARCHAR NOT NULL CHECK (curve IN ('peak', 'rated')),
    speed_rpm DOUBLE NOT NULL CHECK (speed_rpm BETWEEN 0 AND 1e5),
    torque_nm DOUBLE NOT NULL CHECK (torque_nm BETWEEN 0 AND 1e5),
    source VARCHAR NOT NULL,
    PRIMARY KEY (motor, curve, speed_rpm)
);

-- A maker's series of one family follow one another, for the same duty.
CREATE TABLE motor_families (
    series VARCHAR PRIMARY KEY,
    family VARCHAR NOT NULL,
    source VARCHAR NOT NULL
);

-- What holds for every motor of a series. Its ratings are for 40 °C, and fall by derating_per_k for each K above that.
CREATE TABLE motor_series (
    series VARCHAR PRIMARY KEY,
    superseded BOOLEAN,
    min_ambient_c DOUBLE CHECK (min_ambient_c BETWEEN -100 AND 20),
    max_ambient_c DOUBLE CHECK (max_ambient_c BETWEEN 20 AND 200),
    derating_per_k DOUBLE CHECK (derating_per_k BETWEEN 0.001 AND 0.05),
    -- Several sources are separated by '; '.
    source VARCHAR NOT NULL,
    CHECK (derating_per_k IS NULL OR max_ambient_c IS NOT NULL)
);

-- The record of a motor on a lower supply than it is wound for, and its record at its full rating.
CREATE TABLE motor_deratings (
    motor VARCHAR PRIMARY KEY,
    fully_rated VARCHAR NOT NULL UNIQUE,
    source VARCHAR NOT NULL
);

-- The time constant of the overload that a motor and its amplifier allow. A blank maker or power stands for any.
CREATE TABLE motor_time_constants (
    maker VARCHAR,
    up_to_power_w DOUBLE CHECK (up_to_power_w > 0),
    time_constant_s DOUBLE NOT NULL CHECK (time_constant_s BETWEEN 1 AND 1000),
    source VARCHAR NOT NULL
);

-- What may follow a model of the series and leave it the same motor: a regular expression, matched in upper case
-- with the hyphens left out.
CREATE TABLE motor_options (
    series VARCHAR PRIMARY KEY,
    pattern VARCHAR NOT NULL,
    example VARCHAR,
    source VARCHAR NOT NULL
);

-- The names that surely have, or surely lack, a brake or an oil seal. Each is a regular expression, searched for in
-- the name as typed: in upper case, with the hyphens left out and a colon before the options.
CREATE TABLE motor_option_letters (
    series VARCHAR PRIMARY KEY,
    brake VARCHAR,
    no_brake VARCHAR,
    oil_seal VARCHAR,
    no_oil_seal VARCHAR,
    source VARCHAR NOT NULL
);

-- The motors that a gearhead series' combination tables cover, those with no combination included.
CREATE TABLE motor_listings (
    motor VARCHAR NOT NULL REFERENCES motors (model),
    series VARCHAR NOT NULL,
    caution VARCHAR,
    source VARCHAR NOT NULL,
    PRIMARY KEY (motor, series)
);

-- What a gearhead series asks of a motor for which motor_listings has no caution.
CREATE TABLE fit_cautions (
    series VARCHAR PRIMARY KEY,
    caution VARCHAR NOT NULL,
    source VARCHAR NOT NULL
);

-- The motors for which a vendor makes a mount to order, where the standard one does not take them.
CREATE TABLE made_to_fit (
    motor VARCHAR NOT NULL,
    series VARCHAR NOT NULL,
    source VARCHAR NOT NULL,
    PRIMARY KEY (motor, series)
);

-- One row for each cell of a combination table. A null flange_code leaves the fit unknown.
CREATE TABLE gearhead_fits (
    motor VARCHAR NOT NULL REFERENCES motors (model),
    gearhead VARCHAR NOT NULL,
    flange_code VARCHAR,
    max_input_torque_nm DOUBLE CHECK (max_input_torque_nm BETWEEN 1e-4 AND 1e5),
    max_output_torque_nm DOUBLE CHECK (max_output_torque_nm BETWEEN 1e-4 AND 1e7),
    -- DA's ※, DA's ■ or IB's △, and IB's ●.
    limit_torque BOOLEAN,
    check_no_load_torque BOOLEAN,
    check_peak_torque BOOLEAN,
    source VARCHAR NOT NULL,
    PRIMARY KEY (motor, gearhead),
    CHECK (limit_torque IS NOT TRUE OR max_input_torque_nm IS NOT NULL)
);

-- The bracket that takes a motor on an actuator frame. A null bracket leaves the fit unknown.
CREATE TABLE actuator_fits (
    motor VARCHAR NOT NULL REFERENCES motors (model),
    frame VARCHAR NOT NULL,
    bracket VARCHAR,
    -- The recommended couplings, separated by '; '.
    couplings VARCHAR,
    -- The frame's series. The default is for own tables that were written while there was only one.
    series VARCHAR NOT NULL DEFAULT 'kuroda-sg',
    source VARCHAR NOT NULL,
    PRIMARY KEY (motor, series, frame)
);

-- The couplings that actuator_fits names, as '<maker> <model>'. None is sized here: each has a bound for its inertia.
CREATE TABLE listed_couplings (
    name VARCHAR PRIMARY KEY,
    maker VARCHAR NOT NULL,
    model VARCHAR NOT NULL,
    inertia_bound_kgm2 DOUBLE NOT NULL CHECK (inertia_bound_kgm2 BETWEEN 1e-9 AND 1),
    method VARCHAR NOT NULL,
    source VARCHAR NOT NULL,
    CHECK (name = maker || ' ' || model)
);

CREATE VIEW motor_parts AS
WITH claims AS (
    SELECT motor, source, grade, string_split(figures, ' ') AS figures FROM motor_sources
    UNION ALL
    SELECT motor, source, 'maker', list_sort(list(DISTINCT curve || '_curve')) FROM motor_curves GROUP BY motor, source
), documents AS (
    SELECT motor, list({source: source, grade: grade, figures: figures} ORDER BY grade, source) AS sources
    FROM claims
    GROUP BY motor
), curves AS (
    SELECT
        motor,
        list({speed_rpm: speed_rpm, torque_nm: torque_nm} ORDER BY speed_rpm) FILTER (curve = 'peak') AS peak,
        list({speed_rpm: speed_rpm, torque_nm: torque_nm} ORDER BY speed_rpm) FILTER (curve = 'rated') AS rated
    FROM motor_curves
    GROUP BY motor
)
SELECT
    motors.* EXCLUDE (flange_bolt, aliases, source)
        REPLACE (coalesce(motors.series, 'other') AS series, upper(flange_code) AS flange_code),
    coalesce(regexp_extract_all(aliases, '\S+'), []) AS aliases,
    motor_options.pattern AS option_pattern,
    coalesce(curves.peak, []) AS peak_curve,
    coalesce(curves.rated, []) AS rated_curve,
    string_split(motors.source, '; ') AS sources,
    coalesce(documents.sources, []) AS figure_sources
FROM motors
LEFT JOIN motor_options ON motor_options.series = motors.series
LEFT JOIN documents ON documents.motor = motors.model
LEFT JOIN curves ON curves.motor = motors.model;
