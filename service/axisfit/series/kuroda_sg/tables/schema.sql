-- Kuroda SG ball-screw actuators. A part is a row of sg_actuators, which names its screw and its guide.
-- A blank rating makes the checks that need it unknown. Rails, accuracy, brackets and options may be left out.

-- The constants of the life method: the guide's friction, and the divisor of a wall-mounted block's load.
CREATE TABLE sg_method (
    series VARCHAR PRIMARY KEY CHECK (series = 'kuroda-sg'),
    friction DOUBLE NOT NULL CHECK (friction BETWEEN 0.0001 AND 1),
    wall_factor DOUBLE NOT NULL CHECK (wall_factor BETWEEN 0.1 AND 10),
    source VARCHAR NOT NULL
);

CREATE TABLE sg_contact_factors (
    blocks INTEGER PRIMARY KEY CHECK (blocks BETWEEN 1 AND 10),
    factor DOUBLE NOT NULL CHECK (factor BETWEEN 0.1 AND 1),
    source VARCHAR NOT NULL
);

CREATE TABLE sg_load_factors (
    vibration VARCHAR PRIMARY KEY,
    max_speed_mm_s DOUBLE UNIQUE CHECK (max_speed_mm_s BETWEEN 1 AND 1e5),
    min_factor DOUBLE NOT NULL CHECK (min_factor BETWEEN 1 AND 10),
    max_factor DOUBLE NOT NULL CHECK (max_factor BETWEEN min_factor AND 10),
    source VARCHAR NOT NULL
);

CREATE TABLE sg_frames (
    frame VARCHAR PRIMARY KEY,
    bearing VARCHAR,
    bearing_dynamic_load_n DOUBLE CHECK (bearing_dynamic_load_n BETWEEN 1 AND 1e7),
    bearing_static_load_n DOUBLE CHECK (bearing_static_load_n BETWEEN 1 AND 1e7),
    lubricant VARCHAR,
    bearing_bore_mm DOUBLE CHECK (bearing_bore_mm BETWEEN 1 AND 500),
    source VARCHAR NOT NULL
);

-- Seal drag is for one block. Repeatability is plus or minus. A negative clearance is a preload.
CREATE TABLE sg_grades (
    frame VARCHAR NOT NULL REFERENCES sg_frames (frame),
    grade VARCHAR NOT NULL,
    seal_drag_n DOUBLE NOT NULL CHECK (seal_drag_n BETWEEN 0 AND 1e4),
    repeatability_mm DOUBLE CHECK (repeatability_mm BETWEEN 1e-5 AND 10),
    wrap_around_repeatability_mm DOUBLE CHECK (wrap_around_repeatability_mm BETWEEN 1e-5 AND 10),
    backlash_mm DOUBLE CHECK (backlash_mm BETWEEN 0 AND 10),
    min_radial_clearance_mm DOUBLE CHECK (min_radial_clearance_mm BETWEEN -1 AND 1),
    max_radial_clearance_mm DOUBLE CHECK (max_radial_clearance_mm BETWEEN -1 AND 1),
    source VARCHAR NOT NULL,
    PRIMARY KEY (frame, grade),
    CHECK (repeatability_mm <= wrap_around_repeatability_mm),
    CHECK (min_radial_clearance_mm <= max_radial_clearance_mm)
);

CREATE TABLE sg_screws (
    frame VARCHAR NOT NULL,
    lead_mm DOUBLE NOT NULL CHECK (lead_mm BETWEEN 0.1 AND 1000),
    grade VARCHAR NOT NULL,
    diameter_mm DOUBLE CHECK (diameter_mm BETWEEN 1 AND 500),
    dynamic_load_n DOUBLE CHECK (dynamic_load_n BETWEEN 1 AND 1e7),
    static_load_n DOUBLE CHECK (static_load_n BETWEEN 1 AND 1e7),
    short_stroke_mm DOUBLE CHECK (short_stroke_mm BETWEEN 0.1 AND 1e4),
    stocked BOOLEAN,
    source VARCHAR NOT NULL,
    PRIMARY KEY (frame, lead_mm, grade),
    FOREIGN KEY (frame, grade) REFERENCES sg_grades (frame, grade)
);

-- Load ratings and masses are for one block, static moments for all the blocks. The factors are in 1/mm.
CREATE TABLE sg_guides (
    frame VARCHAR NOT NULL REFERENCES sg_frames (frame),
    block VARCHAR NOT NULL,
    description VARCHAR,
    blocks INTEGER NOT NULL REFERENCES sg_contact_factors (blocks),
    pitch_factor DOUBLE NOT NULL CHECK (pitch_factor BETWEEN 1e-4 AND 10),
    yaw_factor DOUBLE NOT NULL CHECK (yaw_factor BETWEEN 1e-4 AND 10),
    roll_factor DOUBLE NOT NULL CHECK (roll_factor BETWEEN 1e-4 AND 10),
    dynamic_load_n DOUBLE CHECK (dynamic_load_n BETWEEN 1 AND 1e7),
    static_load_n DOUBLE CHECK (static_load_n BETWEEN 1 AND 1e7),
    static_pitch_nm DOUBLE CHECK (static_pitch_nm BETWEEN 0.01 AND 1e6),
    static_yaw_nm DOUBLE CHECK (static_yaw_nm BETWEEN 0.01 AND 1e6),
    static_roll_nm DOUBLE CHECK (static_roll_nm BETWEEN 0.01 AND 1e6),
    block_mass_kg DOUBLE CHECK (block_mass_kg BETWEEN 0.001 AND 1000),
    covered_block_mass_kg DOUBLE CHECK (covered_block_mass_kg BETWEEN 0.001 AND 1000),
    source VARCHAR NOT NULL,
    PRIMARY KEY (frame, block),
    CHECK (block_mass_kg <= covered_block_mass_kg)
);

-- The SE and SC guides, whose factors the catalog gives without their load ratings.
CREATE TABLE sg_unrated_guides (
    name VARCHAR PRIMARY KEY,
    blocks INTEGER NOT NULL REFERENCES sg_contact_factors (blocks),
    pitch_factor DOUBLE NOT NULL CHECK (pitch_factor BETWEEN 1e-4 AND 10),
    yaw_factor DOUBLE NOT NULL CHECK (yaw_factor BETWEEN 1e-4 AND 10),
    roll_factor DOUBLE NOT NULL CHECK (roll_factor BETWEEN 1e-4 AND 10),
    seal_drag_n DOUBLE NOT NULL CHECK (seal_drag_n BETWEEN 0 AND 1e4),
    source VARCHAR NOT NULL
);

CREATE TABLE sg_actuators (
    model VARCHAR PRIMARY KEY,
    frame VARCHAR NOT NULL,
    lead_mm DOUBLE NOT NULL,
    block VARCHAR NOT NULL,
    rail_length_mm DOUBLE NOT NULL CHECK (rail_length_mm BETWEEN 1 AND 1e5),
    grade VARCHAR NOT NULL,
    max_stroke_mm DOUBLE CHECK (max_stroke_mm > 0 AND max_stroke_mm < rail_length_mm),
    max_speed_mm_s DOUBLE CHECK (max_speed_mm_s BETWEEN 1 AND 1e5),
    inertia_kgm2 DOUBLE CHECK (inertia_kgm2 BETWEEN 1e-10 AND 1),
    covered_inertia_kgm2 DOUBLE CHECK (covered_inertia_kgm2 BETWEEN 1e-10 AND 1),
    mass_kg DOUBLE CHECK (mass_kg BETWEEN 0.001 AND 1e4),
    covered_mass_kg DOUBLE CHECK (covered_mass_kg BETWEEN 0.001 AND 1e4),
    source VARCHAR NOT NULL,
    FOREIGN KEY (frame, lead_mm, grade) REFERENCES sg_screws (frame, lead_mm, grade),
    FOREIGN KEY (frame, block) REFERENCES sg_guides (frame, block),
    CHECK (inertia_kgm2 <= covered_inertia_kgm2),
    CHECK (mass_kg <= covered_mass_kg)
);

-- Two rows of holes (the vendor's N1, M1 × P1 and N2, M2 × P2), and the optional pin holes (N, M).
CREATE TABLE sg_rails (
    frame VARCHAR NOT NULL REFERENCES sg_frames (frame),
    rail_length_mm DOUBLE NOT NULL CHECK (rail_length_mm BETWEEN 1 AND 1e5),
    length_mm DOUBLE CHECK (length_mm BETWEEN rail_length_mm AND 1e5),
    edge_1_mm DOUBLE CHECK (edge_1_mm BETWEEN 0 AND rail_length_mm),
    pitches_1 INTEGER CHECK (pitches_1 BETWEEN 1 AND 1000),
    pitch_1_mm DOUBLE CHECK (pitch_1_mm BETWEEN 1 AND rail_length_mm),
    edge_2_mm DOUBLE CHECK (edge_2_mm BETWEEN 0 AND rail_length_mm),
    pitches_2 INTEGER CHECK (pitches_2 BETWEEN 1 AND 1000),
    pitch_2_mm DOUBLE CHECK (pitch_2_mm BETWEEN 1 AND rail_length_mm),
    pin_edge_mm DOUBLE CHECK (pin_edge_mm BETWEEN 0 AND rail_length_mm),
    pin_span_mm DOUBLE CHECK (pin_span_mm BETWEEN 1 AND rail_length_mm),
    pin_height_limit_mm DOUBLE CHECK (pin_height_limit_mm BETWEEN 0.1 AND 1000),
    source VARCHAR NOT NULL,
    PRIMARY KEY (frame, rail_length_mm),
    CHECK ((edge_1_mm IS NULL) = (pitches_1 IS NULL) AND (edge_1_mm IS NULL) = (pitch_1_mm IS NULL)),
    CHECK ((edge_2_mm IS NULL) = (pitches_2 IS NULL) AND (edge_2_mm IS NULL) = (pitch_2_mm IS NULL)),
    CHECK ((pin_edge_mm IS NULL) = (pin_span_mm IS NULL) AND (pin_edge_mm IS NULL) = (pin_height_limit_mm IS NULL))
);

CREATE TABLE sg_accuracy (
    frame VARCHAR NOT NULL,
    rail_length_mm DOUBLE NOT NULL CHECK (rail_length_mm BETWEEN 1 AND 1e5),
    grade VARCHAR NOT NULL,
    positioning_accuracy_mm DOUBLE CHECK (positioning_accuracy_mm BETWEEN 1e-5 AND 10),
    parallelism_mm DOUBLE CHECK (parallelism_mm BETWEEN 1e-5 AND 10),
    starting_torque_nm DOUBLE CHECK (starting_torque_nm BETWEEN 0 AND 100),
    source VARCHAR NOT NULL,
    PRIMARY KEY (frame, rail_length_mm, grade),
    FOREIGN KEY (frame, grade) REFERENCES sg_grades (frame, grade)
);

-- A wrap-around drive's code is its letter alone. Extra mass and inertia add to those of sg_actuators.
CREATE TABLE sg_brackets (
    frame VARCHAR NOT NULL REFERENCES sg_frames (frame),
    code VARCHAR NOT NULL,
    kind VARCHAR NOT NULL CHECK (kind IN ('motor_bracket', 'intermediate_flange', 'wrap_around')),
    extra_mass_kg DOUBLE CHECK (extra_mass_kg BETWEEN -100 AND 100),
    extra_inertia_kgm2 DOUBLE CHECK (extra_inertia_kgm2 BETWEEN 0 AND 1),
    pulley_bore_mm DOUBLE CHECK (pulley_bore_mm BETWEEN 1 AND 500),
    source VARCHAR NOT NULL,
    PRIMARY KEY (frame, code),
    CHECK (regexp_full_match(code, CASE kind WHEN 'wrap_around' THEN '[A-Z]' ELSE '[A-Z][A-Z0-9]' END)),
    CHECK (kind = 'wrap_around' OR pulley_bore_mm IS NULL)
);

-- What the last parts of an order code may be, and the leads that are made to order and have no ratings.
CREATE TABLE sg_options (
    frame VARCHAR NOT NULL REFERENCES sg_frames (frame),
    part VARCHAR NOT NULL
        CHECK (part IN ('cover', 'sensor', 'surface_treatment', 'grease', 'pin_holes', 'made_to_order_lead')),
    code VARCHAR NOT NULL,
    meaning VARCHAR NOT NULL,
    -- The ambient temperatures in which a sensor works.
    min_ambient_c DOUBLE CHECK (min_ambient_c BETWEEN -273 AND 1000),
    max_ambient_c DOUBLE CHECK (max_ambient_c BETWEEN -273 AND 1000),
    source VARCHAR NOT NULL,
    PRIMARY KEY (frame, part, code),
    CHECK (min_ambient_c < max_ambient_c),
    CHECK (regexp_full_match(
        code, CASE part WHEN 'pin_holes' THEN '[A-Z]+' WHEN 'made_to_order_lead' THEN '[0-9]{2}' ELSE '[A-Z0-9]' END
    ))
);

CREATE VIEW sg_load_factor_bands AS
SELECT max_speed_mm_s, min_factor, max_factor FROM sg_load_factors ORDER BY max_speed_mm_s NULLS LAST;

CREATE VIEW sg_named_guides AS
SELECT
    name,
    {
        blocks: blocks, contact_factor: contact.factor,
        pitch_factor: pitch_factor, yaw_factor: yaw_factor, roll_factor: roll_factor,
        seal_drag_n: seal_drag_n, friction: friction, wall_factor: wall_factor,
        dynamic_load_n: NULL::DOUBLE, static_load_n: NULL::DOUBLE,
        static_pitch_nm: NULL::DOUBLE, static_yaw_nm: NULL::DOUBLE, static_roll_nm: NULL::DOUBLE,
        block_mass_kg: NULL::DOUBLE, covered_block_mass_kg: NULL::DOUBLE
    } AS guide
FROM sg_unrated_guides
JOIN sg_contact_factors AS contact USING (blocks)
CROSS JOIN sg_method
ORDER BY name;

CREATE VIEW sg_parts AS
WITH mounts AS (
    SELECT
        frame,
        list({
            code: code, wrap_around: kind = 'wrap_around', extra_inertia_kgm2: extra_inertia_kgm2,
            intermediate_flange: kind = 'intermediate_flange', extra_mass_kg: extra_mass_kg,
            pulley_bore_mm: pulley_bore_mm
        } ORDER BY kind = 'wrap_around', code) AS brackets
    FROM sg_brackets
    GROUP BY frame
), choices AS (
    -- The standard choice, N, comes first.
    SELECT
        frame, part,
        list({
            code: code, meaning: meaning, min_ambient_c: min_ambient_c, max_ambient_c: max_ambient_c
        } ORDER BY code <> 'N', code) AS options
    FROM sg_options
    GROUP BY frame, part
), menus AS (
    SELECT
        frame,
        {
            cover: coalesce(first(options) FILTER (part = 'cover'), []),
            sensor: coalesce(first(options) FILTER (part = 'sensor'), []),
            surface_treatment: coalesce(first(options) FILTER (part = 'surface_treatment'), []),
            grease: coalesce(first(options) FILTER (part = 'grease'), []),
            pin_holes: coalesce(first(options) FILTER (part = 'pin_holes'), []),
            made_to_order_lead: coalesce(first(options) FILTER (part = 'made_to_order_lead'), [])
        } AS options
    FROM sg_frames
    LEFT JOIN choices USING (frame)
    GROUP BY frame
)
SELECT
    a.model, method.series, a.frame, a.lead_mm, a.block, a.rail_length_mm, a.grade,
    a.max_stroke_mm, a.max_speed_mm_s, q.repeatability_mm,
    {
        blocks: g.blocks, contact_factor: contact.factor,
        pitch_factor: g.pitch_factor, yaw_factor: g.yaw_factor, roll_factor: g.roll_factor,
        seal_drag_n: q.seal_drag_n, friction: method.friction, wall_factor: method.wall_factor,
        dynamic_load_n: g.dynamic_load_n, static_load_n: g.static_load_n,
        static_pitch_nm: g.static_pitch_nm, static_yaw_nm: g.static_yaw_nm, static_roll_nm: g.static_roll_nm,
        block_mass_kg: g.block_mass_kg, covered_block_mass_kg: g.covered_block_mass_kg
    } AS guide,
    s.dynamic_load_n AS screw_dynamic_load_n, s.static_load_n AS screw_static_load_n,
    f.bearing_dynamic_load_n, f.bearing_static_load_n, s.diameter_mm AS screw_diameter_mm, r.length_mm,
    a.inertia_kgm2, a.covered_inertia_kgm2, p.starting_torque_nm, s.short_stroke_mm, q.wrap_around_repeatability_mm,
    coalesce(mounts.brackets, []) AS brackets,
    g.description AS block_description, f.bearing, f.bearing_bore_mm AS max_shaft_end_mm,
    s.stocked, a.mass_kg, a.covered_mass_kg,
    p.positioning_accuracy_mm, p.parallelism_mm, q.backlash_mm, q.min_radial_clearance_mm, q.max_radial_clearance_mm,
    list_filter([
        {edge_mm: r.edge_1_mm, pitches: r.pitches_1, pitch_mm: r.pitch_1_mm},
        {edge_mm: r.edge_2_mm, pitches: r.pitches_2, pitch_mm: r.pitch_2_mm}
    ], lambda holes: holes.pitches IS NOT NULL) AS hole_rows,
    CASE WHEN r.pin_edge_mm IS NOT NULL THEN
        {edge_mm: r.pin_edge_mm, span_mm: r.pin_span_mm, pin_height_limit_mm: r.pin_height_limit_mm}
    END AS rail_pin_holes,
    CASE WHEN f.lubricant IS NOT NULL THEN {lubricant: f.lubricant} END AS lubrication,
    menus.options,
    list_sort(list_distinct([a.source, f.source, q.source, s.source, g.source, r.source, p.source])) AS sources
FROM sg_actuators AS a
LEFT JOIN sg_frames AS f ON f.frame = a.frame
LEFT JOIN sg_grades AS q ON q.frame = a.frame AND q.grade = a.grade
LEFT JOIN sg_screws AS s ON s.frame = a.frame AND s.lead_mm = a.lead_mm AND s.grade = a.grade
LEFT JOIN sg_guides AS g ON g.frame = a.frame AND g.block = a.block
LEFT JOIN sg_contact_factors AS contact ON contact.blocks = g.blocks
LEFT JOIN sg_rails AS r ON r.frame = a.frame AND r.rail_length_mm = a.rail_length_mm
LEFT JOIN sg_accuracy AS p ON p.frame = a.frame AND p.rail_length_mm = a.rail_length_mm AND p.grade = a.grade
LEFT JOIN mounts ON mounts.frame = a.frame
LEFT JOIN menus ON menus.frame = a.frame
CROSS JOIN sg_method AS method;
