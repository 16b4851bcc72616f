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
    -- Other names of the same motor, separated by spaces.
    aliases VARCHAR,
    note VARCHAR,
    -- Several sources are separated by '; '.
    source VARCHAR NOT NULL,
    CHECK (max_speed_rpm >= rated_speed_rpm),
    CHECK (peak_torque_nm >= rated_torque_nm),
    CHECK (bolt_circle_mm > pilot_mm),
    CHECK (pilot_mm > shaft_mm)
);

-- What may follow a model of the series and leave it the same motor: a regular expression, matched in upper case
-- with the hyphens left out.
CREATE TABLE motor_options (
    series VARCHAR PRIMARY KEY,
    pattern VARCHAR NOT NULL,
    example VARCHAR,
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
    source VARCHAR NOT NULL,
    PRIMARY KEY (motor, frame)
);

CREATE VIEW motor_parts AS
SELECT
    motors.* EXCLUDE (flange_bolt, aliases, source)
        REPLACE (coalesce(motors.series, 'other') AS series, upper(flange_code) AS flange_code),
    coalesce(regexp_extract_all(aliases, '\S+'), []) AS aliases,
    motor_options.pattern AS option_pattern,
    string_split(motors.source, '; ') AS sources
FROM motors LEFT JOIN motor_options ON motor_options.series = motors.series;
