-- Profile rails. Each maker's folder fills these tables, and has a view of rail_parts for each of its series.

-- What a maker's method takes for all its rails.
CREATE TABLE rail_makers (
    maker VARCHAR PRIMARY KEY,
    -- The top of the maker's range of least static safety factors, for a general machine that sees no shock.
    static_safety DOUBLE NOT NULL CHECK (static_safety BETWEEN 1 AND 10),
    -- What is left of the ratings where two blocks touch. It is 1 where the maker's method has no such factor.
    contact_factor DOUBLE NOT NULL CHECK (contact_factor BETWEEN 0.1 AND 1),
    -- The catalog that earlier_dynamic_load_n is from.
    earlier_edition VARCHAR,
    source VARCHAR NOT NULL
);

-- The range of the load factor, by top speed. The last band has no upper edge.
CREATE TABLE rail_load_factors (
    maker VARCHAR NOT NULL REFERENCES rail_makers (maker),
    max_speed_mm_s DOUBLE CHECK (max_speed_mm_s > 0),
    min_factor DOUBLE NOT NULL CHECK (min_factor BETWEEN 1 AND 10),
    max_factor DOUBLE NOT NULL CHECK (max_factor BETWEEN min_factor AND 10),
    source VARCHAR NOT NULL
);

-- What all blocks of one series share.
CREATE TABLE rail_lines (
    series VARCHAR PRIMARY KEY REFERENCES series (id),
    maker VARCHAR NOT NULL REFERENCES rail_makers (maker),
    -- The maker's short name for the series, such as SHS.
    line VARCHAR NOT NULL,
    element VARCHAR NOT NULL CHECK (element IN ('ball', 'roller')),
    -- The travel for which the dynamic rating holds.
    rating_km DOUBLE NOT NULL CHECK (rating_km IN (50, 100)),
    load_rule VARCHAR NOT NULL CHECK (load_rule IN ('sum', 'larger_plus_half', 'separate_when_pressed')),
    -- The ratings of a block that is lifted off its rail, as shares of the radial ones.
    reverse_dynamic_share DOUBLE NOT NULL CHECK (reverse_dynamic_share BETWEEN 0.1 AND 2),
    reverse_static_share DOUBLE NOT NULL CHECK (reverse_static_share BETWEEN 0.1 AND 2),
    friction DOUBLE CHECK (friction BETWEEN 1e-4 AND 0.1),
    max_ambient_c DOUBLE CHECK (max_ambient_c BETWEEN 1 AND 1000),
    -- Lists, separated by spaces. The first code is the one that axisfit orders, and 'none' is a class with no code.
    preload_codes VARCHAR NOT NULL,
    accuracy_codes VARCHAR NOT NULL,
    source VARCHAR NOT NULL
);

CREATE TABLE rail_blocks (
    model VARCHAR PRIMARY KEY CHECK (length(model) BETWEEN 1 AND 100),
    series VARCHAR NOT NULL REFERENCES rail_lines (series),
    size INTEGER NOT NULL CHECK (size > 0),
    block_shape VARCHAR NOT NULL CHECK (block_shape IN ('square', 'square_low', 'flange', 'narrow', 'wide')),
    -- Blocks that differ only in their shape or their fixing have the same rating group.
    rating_group VARCHAR NOT NULL,
    dynamic_load_n DOUBLE NOT NULL CHECK (dynamic_load_n BETWEEN 1 AND 1e8),
    static_load_n DOUBLE NOT NULL CHECK (static_load_n BETWEEN 1 AND 1e8),
    static_roll_moment_nm DOUBLE CHECK (static_roll_moment_nm > 0),
    static_pitch_moment_nm DOUBLE CHECK (static_pitch_moment_nm > 0),
    static_yaw_moment_nm DOUBLE CHECK (static_yaw_moment_nm > 0),
    -- Of two blocks that touch, both together.
    pair_pitch_moment_nm DOUBLE CHECK (pair_pitch_moment_nm > static_pitch_moment_nm),
    pair_yaw_moment_nm DOUBLE CHECK (pair_yaw_moment_nm > static_yaw_moment_nm),
    block_mass_kg DOUBLE CHECK (block_mass_kg > 0),
    rail_mass_kg_m DOUBLE CHECK (rail_mass_kg_m > 0),
    -- Of the rail and the block together.
    height_mm DOUBLE CHECK (height_mm > 0),
    block_width_mm DOUBLE CHECK (block_width_mm > 0),
    block_length_mm DOUBLE CHECK (block_length_mm > 0),
    -- In one piece.
    max_rail_length_mm DOUBLE CHECK (max_rail_length_mm > block_length_mm),
    -- The ratings of a block that is loaded sideways, as shares of the radial ones.
    lateral_dynamic_share DOUBLE NOT NULL CHECK (lateral_dynamic_share BETWEEN 0.1 AND 2),
    lateral_static_share DOUBLE NOT NULL CHECK (lateral_static_share BETWEEN 0.1 AND 2),
    -- The weight of the lateral load in a sum. Blank where the series' rule has no such sum.
    lateral_factor_pressed DOUBLE CHECK (lateral_factor_pressed BETWEEN 0.1 AND 10),
    lateral_factor_lifted DOUBLE CHECK (lateral_factor_lifted BETWEEN 0.1 AND 10),
    -- The most for one block, with the seals that the order code names.
    seal_drag_n DOUBLE CHECK (seal_drag_n > 0),
    order_code_pattern VARCHAR NOT NULL,
    earlier_dynamic_load_n DOUBLE CHECK (earlier_dynamic_load_n > 0),
    source VARCHAR NOT NULL,
    note VARCHAR
);

CREATE VIEW rail_parts AS
WITH bands AS (
    SELECT maker, list(
        {'max_speed_mm_s': max_speed_mm_s, 'min_factor': min_factor, 'max_factor': max_factor}
        ORDER BY max_speed_mm_s NULLS LAST
    ) AS bands
    FROM rail_load_factors GROUP BY maker
)
SELECT
    b.* EXCLUDE (source),
    l.* EXCLUDE (series, preload_codes, accuracy_codes, source),
    string_split(l.preload_codes, ' ') AS preload_codes,
    string_split(l.accuracy_codes, ' ') AS accuracy_codes,
    {
        'load_factors': bands.bands, 'static_safety': m.static_safety, 'contact_factor': m.contact_factor,
        'earlier_edition': m.earlier_edition, 'source': m.source
    } AS method,
    [b.source, l.source] AS sources
FROM rail_blocks b
JOIN rail_lines l ON l.series = b.series
JOIN rail_makers m ON m.maker = l.maker
JOIN bands ON bands.maker = l.maker;
