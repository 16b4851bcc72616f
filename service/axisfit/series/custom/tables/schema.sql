-- A company's flat lists. The bundled catalog has no rows in them.
-- Up to `maker`, a column has the meaning and the bounds of the request's field of the same name.

-- As `gearhead` in gearhead sizing.
CREATE TABLE gearheads (
    model VARCHAR PRIMARY KEY,
    ratio DOUBLE NOT NULL,
    rated_torque_nm DOUBLE,
    max_mean_torque_nm DOUBLE,
    peak_torque_nm DOUBLE,
    max_cycles_per_hour DOUBLE,
    emergency_torque_nm DOUBLE,
    max_input_speed_rpm DOUBLE,
    max_mean_input_speed_rpm DOUBLE,
    life_exponent DOUBLE,
    rated_life_h DOUBLE,
    rated_input_speed_rpm DOUBLE,
    efficiency DOUBLE,
    inertia_kgm2 DOUBLE,
    no_load_torque_nm DOUBLE,
    backlash_arcmin DOUBLE,
    radial_load_n DOUBLE,
    axial_load_n DOUBLE,
    moment_nm DOUBLE,
    bearing_offset_mm DOUBLE,
    bearing_life_h DOUBLE,
    bearing_speed_rpm DOUBLE,
    output VARCHAR CHECK (output IN ('shaft', 'keyed_shaft', 'flange')),
    min_ambient_c DOUBLE,
    max_ambient_c DOUBLE,
    stiffness_nm_arcmin DOUBLE,
    max_input_bore_mm DOUBLE,
    output_shaft_mm DOUBLE,
    output_shaft_length_mm DOUBLE,
    max_axial_to_radial DOUBLE,
    nominal_input_speed_rpm DOUBLE,
    max_speed_time_s DOUBLE,
    rating_ambient_c DOUBLE,
    emergency_count INTEGER,
    emergency_flexings DOUBLE,
    maker VARCHAR,
    frame VARCHAR,
    mass_kg DOUBLE CHECK (mass_kg BETWEEN 0.0001 AND 1000000),
    source VARCHAR NOT NULL
);

-- As `ratings` in actuator life, with `model` for its `name`.
CREATE TABLE actuators (
    model VARCHAR PRIMARY KEY,
    guide VARCHAR,
    lead_mm DOUBLE NOT NULL,
    blocks INTEGER,
    pitch_factor DOUBLE,
    yaw_factor DOUBLE,
    roll_factor DOUBLE,
    seal_drag_n DOUBLE,
    friction DOUBLE,
    block_mass_kg DOUBLE,
    guide_dynamic_load_n DOUBLE,
    guide_static_load_n DOUBLE,
    static_pitch_nm DOUBLE,
    static_yaw_nm DOUBLE,
    static_roll_nm DOUBLE,
    screw_dynamic_load_n DOUBLE,
    screw_static_load_n DOUBLE,
    bearing_dynamic_load_n DOUBLE,
    bearing_static_load_n DOUBLE,
    max_stroke_mm DOUBLE,
    max_speed_mm_s DOUBLE,
    repeatability_mm DOUBLE,
    positioning_accuracy_mm DOUBLE,
    backlash_mm DOUBLE,
    inertia_kgm2 DOUBLE,
    starting_torque_nm DOUBLE,
    min_ambient_c DOUBLE,
    max_ambient_c DOUBLE,
    maker VARCHAR,
    frame VARCHAR,
    mass_kg DOUBLE CHECK (mass_kg BETWEEN 0.0001 AND 1000000),
    source VARCHAR NOT NULL
);

-- As `coupling` in coupling resonance.
CREATE TABLE couplings (
    model VARCHAR PRIMARY KEY,
    rated_torque_nm DOUBLE NOT NULL,
    peak_torque_nm DOUBLE,
    service_factor DOUBLE,
    stiffness_nm_rad DOUBLE,
    inertia_kgm2 DOUBLE,
    max_speed_rpm DOUBLE,
    min_bore_mm DOUBLE,
    max_bore_mm DOUBLE,
    outer_diameter_mm DOUBLE,
    min_ambient_c DOUBLE,
    max_ambient_c DOUBLE,
    parallel_mm DOUBLE,
    angular_deg DOUBLE,
    axial_mm DOUBLE,
    maker VARCHAR,
    frame VARCHAR,
    mass_kg DOUBLE CHECK (mass_kg BETWEEN 0.0001 AND 1000000),
    source VARCHAR NOT NULL
);

-- As an entry of `screw_ends` in axis sizing.
CREATE TABLE screw_ends (
    frame VARCHAR NOT NULL,
    lead_mm DOUBLE,
    shaft_mm DOUBLE NOT NULL,
    root_diameter_mm DOUBLE,
    max_coupling_diameter_mm DOUBLE,
    axial_stiffness_n_um DOUBLE,
    series VARCHAR,
    source VARCHAR NOT NULL
);

-- What the lists of parts filter and sort on.
CREATE VIEW custom_gearhead_list AS
SELECT
    model, 'custom' AS series, frame, ratio, rated_torque_nm, rated_input_speed_rpm, peak_torque_nm,
    emergency_torque_nm, max_input_speed_rpm, backlash_arcmin, backlash_arcmin AS min_backlash_arcmin
FROM gearheads;

CREATE VIEW custom_actuator_list AS
SELECT
    model, 'custom' AS series, coalesce(frame, model) AS frame, lead_mm, max_stroke_mm, max_speed_mm_s,
    repeatability_mm
FROM actuators;

CREATE VIEW custom_coupling_list AS
SELECT
    model, 'custom' AS series, rated_torque_nm, max_speed_rpm, stiffness_nm_rad, min_bore_mm, max_bore_mm,
    outer_diameter_mm
FROM couplings;
