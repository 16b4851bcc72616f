-- Bonfiglioli TQ, TQF and LC. Most figures are rows of the tables in catalog/gearhead_tables.

CREATE TABLE bonfiglioli_series (
    series VARCHAR PRIMARY KEY REFERENCES rated_series (series),
    -- What follows the series, size, stages and ratio in an order code, for the standard backlash.
    code_ending VARCHAR NOT NULL,
    -- The end of the maker's curve of the cycle factor.
    max_factored_cycles_per_hour DOUBLE NOT NULL CHECK (max_factored_cycles_per_hour > 0),
    source VARCHAR NOT NULL
);

CREATE TABLE bonfiglioli_bearings (
    frame VARCHAR PRIMARY KEY REFERENCES rated_frames (frame),
    bearing_constant_nm DOUBLE NOT NULL CHECK (bearing_constant_nm > 0),
    bearing_exponent DOUBLE NOT NULL CHECK (bearing_exponent BETWEEN 3 AND 3.34),
    source VARCHAR NOT NULL
);

CREATE VIEW bonfiglioli_parts AS
SELECT
    p.*, bearing_constant_nm, bearing_exponent, max_factored_cycles_per_hour,
    concat_ws(' ', name, replace(frame, name, ''), stages, ratio::INTEGER, code_ending) AS code_pattern
FROM rated_parts AS p
JOIN bonfiglioli_series USING (series)
JOIN bonfiglioli_bearings USING (frame)
JOIN series ON series.id = p.series;

CREATE VIEW bonfiglioli_tq_parts AS FROM bonfiglioli_parts WHERE series = 'bonfiglioli-tq';
CREATE VIEW bonfiglioli_tqf_parts AS FROM bonfiglioli_parts WHERE series = 'bonfiglioli-tqf';
CREATE VIEW bonfiglioli_lc_parts AS FROM bonfiglioli_parts WHERE series = 'bonfiglioli-lc';
