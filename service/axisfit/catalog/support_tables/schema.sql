-- Support units for ball screws: the tables that every maker's series fills with its own rows.

CREATE TABLE support_models (
    series VARCHAR NOT NULL REFERENCES series (id),
    -- model is unique. designation is the maker's own name, which two makers may share.
    model VARCHAR PRIMARY KEY,
    designation VARCHAR NOT NULL,
    family VARCHAR NOT NULL,
    side VARCHAR NOT NULL CHECK (side IN ('fixed', 'supported')),
    mount VARCHAR NOT NULL CHECK (mount IN ('block', 'flange')),
    journal_mm DOUBLE NOT NULL CHECK (journal_mm > 0),
    -- Nominal diameters, separated by spaces: those of the shaft-end tables, and further ones of the maker's overview.
    screw_diameters_mm VARCHAR,
    also_listed_for_mm VARCHAR,
    min_outer_diameter_mm DOUBLE,
    shaft_end_code VARCHAR,
    -- The end of the screw that the coupling grips.
    shaft_end_mm DOUBLE CHECK (shaft_end_mm < journal_mm),
    shaft_end_length_mm DOUBLE,
    -- On a fixed unit: the designation of the unit for the screw's other end.
    pairs_with VARCHAR,
    bearing VARCHAR,
    dynamic_load_n DOUBLE,
    static_load_n DOUBLE,
    permissible_load_n DOUBLE,
    axial_stiffness_n_um DOUBLE,
    radial_dynamic_load_n DOUBLE,
    radial_static_load_n DOUBLE,
    max_speed_rpm DOUBLE,
    friction_torque_nm DOUBLE,
    source VARCHAR NOT NULL,
    note VARCHAR,
    CHECK (coalesce(screw_diameters_mm, also_listed_for_mm) IS NOT NULL)
);

-- A maker who prints no speed for its units lists them for screws that run up to this speed × diameter.
CREATE TABLE support_listed_speeds (
    series VARCHAR PRIMARY KEY REFERENCES series (id),
    listed_dn DOUBLE NOT NULL CHECK (listed_dn > 0),
    source VARCHAR NOT NULL
);

CREATE VIEW support_records AS
WITH sized AS (
    SELECT *, string_split(concat_ws(' ', screw_diameters_mm, also_listed_for_mm), ' ')::DOUBLE[] AS all_mm
    FROM support_models
)
SELECT
    m.* EXCLUDE (screw_diameters_mm, also_listed_for_mm, all_mm, source),
    s.vendor AS maker,
    coalesce(string_split(m.screw_diameters_mm, ' ')::DOUBLE[], []) AS usual_screws_mm,
    list_min(all_mm) AS min_screw_mm,
    list_max(all_mm) AS max_screw_mm,
    [m.source] AS sources
FROM sized m JOIN series s ON s.id = m.series;
