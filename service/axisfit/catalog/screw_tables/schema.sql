-- Ball screws: the tables that every maker's series fills with its own rows.

CREATE TABLE screw_models (
    series VARCHAR NOT NULL REFERENCES series (id),
    -- model is unique. designation is the maker's own name, which a rolled and a ground screw may share.
    model VARCHAR PRIMARY KEY,
    designation VARCHAR NOT NULL,
    family VARCHAR NOT NULL,
    make VARCHAR NOT NULL CHECK (make IN ('rolled', 'peeled', 'ground')),
    nut VARCHAR NOT NULL,
    diameter_mm DOUBLE NOT NULL CHECK (diameter_mm > 0),
    lead_mm DOUBLE NOT NULL CHECK (lead_mm > 0),
    outer_diameter_mm DOUBLE NOT NULL,
    root_diameter_mm DOUBLE NOT NULL CHECK (root_diameter_mm > 0),
    ball_circle_mm DOUBLE,
    ball_diameter_mm DOUBLE,
    dynamic_load_n DOUBLE NOT NULL CHECK (dynamic_load_n > 0),
    static_load_n DOUBLE NOT NULL CHECK (static_load_n > 0),
    -- The speed times dn_diameter_mm must not exceed max_dn.
    max_dn DOUBLE NOT NULL CHECK (max_dn > 0),
    dn_diameter_mm DOUBLE NOT NULL CHECK (dn_diameter_mm > 0),
    -- 'to_order' is a preload that the buyer may state, and 'spring' one that the nut's own spring sets.
    preload VARCHAR NOT NULL CHECK (preload IN ('none', 'to_order', 'spring')),
    -- As shares of dynamic_load_n: the preload of the stock version, and the most that the maker allows.
    stock_preload_share DOUBLE,
    max_preload_share DOUBLE,
    axial_play_mm DOUBLE CHECK (axial_play_mm >= 0),
    -- The theoretical figure: at a preload of 0.1 Ca, or for a nut with play at a load of about 0.3 Ca.
    nut_stiffness_n_um DOUBLE,
    nut_length_mm DOUBLE NOT NULL CHECK (nut_length_mm > 0),
    nut_mass_kg DOUBLE,
    shaft_mass_kg_m DOUBLE,
    -- As printed. A test holds it to that of a steel bar of the nominal diameter, which the calculations take.
    shaft_inertia_kgm2_m DOUBLE,
    -- The accuracy grades that it comes in, separated by spaces, and the longest whole shaft of grades 3 to 10.
    grades VARCHAR NOT NULL,
    max_length_3_mm DOUBLE,
    max_length_5_mm DOUBLE,
    max_length_7_mm DOUBLE,
    max_length_8_mm DOUBLE,
    max_length_10_mm DOUBLE,
    max_thread_length_mm DOUBLE,
    -- {length}, {thread_length} and {grade} stand for what is ordered. Seals and shaft ends are left out.
    order_pattern VARCHAR NOT NULL,
    order_note VARCHAR,
    source VARCHAR NOT NULL,
    note VARCHAR,
    CHECK (root_diameter_mm < outer_diameter_mm)
);

CREATE TABLE screw_grades (
    series VARCHAR NOT NULL REFERENCES series (id),
    grade VARCHAR NOT NULL,
    number INTEGER NOT NULL CHECK (number IN (3, 5, 7, 8, 10)),
    -- How an order code writes it.
    code VARCHAR,
    error_um_300mm DOUBLE NOT NULL CHECK (error_um_300mm > 0),
    -- What comes on top, where the maker's figure for 300 mm is only the fluctuation about the mean error.
    mean_error_um DOUBLE NOT NULL CHECK (mean_error_um >= 0),
    source VARCHAR NOT NULL,
    PRIMARY KEY (series, grade)
);

-- The figures of a maker's method. They are described on ScrewRules, in methods/screw.py.
CREATE TABLE screw_rules (
    series VARCHAR PRIMARY KEY REFERENCES series (id),
    efficiency DOUBLE NOT NULL CHECK (efficiency BETWEEN 0.5 AND 1),
    static_safety DOUBLE NOT NULL CHECK (static_safety >= 1),
    max_stress_mpa DOUBLE,
    stiffness_load_share DOUBLE NOT NULL,
    least_preload_share DOUBLE NOT NULL,
    drag_tolerance DOUBLE NOT NULL,
    short_stroke_nuts DOUBLE,
    short_stroke_min_factor DOUBLE,
    short_stroke_max_factor DOUBLE,
    source VARCHAR NOT NULL
);

-- For each way to hold a span's two ends: λ of the permitted speed, and η of the permitted thrust.
CREATE TABLE screw_end_factors (
    series VARCHAR NOT NULL REFERENCES series (id),
    ends VARCHAR NOT NULL CHECK (ends IN ('fixed_fixed', 'fixed_supported', 'supported_supported', 'fixed_free')),
    speed DOUBLE NOT NULL CHECK (speed > 0),
    buckling DOUBLE NOT NULL CHECK (buckling > 0),
    source VARCHAR NOT NULL,
    PRIMARY KEY (series, ends)
);

-- The range of the load factor up to each speed. The last band has no end.
CREATE TABLE screw_load_factors (
    series VARCHAR NOT NULL REFERENCES series (id),
    max_speed_mm_s DOUBLE,
    min_factor DOUBLE NOT NULL CHECK (min_factor >= 1),
    max_factor DOUBLE NOT NULL,
    source VARCHAR NOT NULL,
    CHECK (max_factor >= min_factor)
);

CREATE VIEW screw_records AS
WITH offered AS (
    SELECT m.model, g.*, CASE g.number
        WHEN 3 THEN max_length_3_mm WHEN 5 THEN max_length_5_mm WHEN 7 THEN max_length_7_mm
        WHEN 8 THEN max_length_8_mm ELSE max_length_10_mm
    END AS max_length_mm
    FROM screw_models m
    JOIN screw_grades g ON g.series = m.series AND list_contains(string_split(m.grades, ' '), g.grade)
), by_model AS (
    SELECT model, max(max_length_mm) AS max_length_mm, min(error_um_300mm) AS error_um_300mm, list({
        'name': grade, 'code': coalesce(code, ''), 'error_um_300mm': error_um_300mm,
        'mean_error_um': mean_error_um, 'max_length_mm': max_length_mm
    } ORDER BY number DESC) AS grades
    FROM offered GROUP BY model
)
SELECT
    m.* EXCLUDE (
        grades, max_length_3_mm, max_length_5_mm, max_length_7_mm, max_length_8_mm, max_length_10_mm,
        shaft_inertia_kgm2_m, source
    ),
    s.vendor AS maker, b.max_length_mm, b.error_um_300mm, b.grades, [m.source] AS sources
FROM screw_models m JOIN by_model b USING (model) JOIN series s ON s.id = m.series;
