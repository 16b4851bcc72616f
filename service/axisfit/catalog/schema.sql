-- The tables that all series share. Each folder of tables adds its own in its schema.sql.

CREATE TABLE catalog_format (version INTEGER NOT NULL);

CREATE TABLE series (
    id VARCHAR PRIMARY KEY,
    kind VARCHAR NOT NULL,
    -- The view with one row for each model, whose columns are the fields of the series' record.
    parts_view VARCHAR NOT NULL UNIQUE,
    vendor VARCHAR NOT NULL,
    name VARCHAR NOT NULL,
    source VARCHAR NOT NULL
);

-- The bundled parts whose names a company has given to parts of its own. They are left out of the catalog.
CREATE TABLE replaced_parts (series VARCHAR NOT NULL, model VARCHAR NOT NULL);

CREATE TABLE errata (
    id VARCHAR PRIMARY KEY CHECK (regexp_full_match(id, '[a-z0-9][a-z0-9.-]*')),
    series VARCHAR NOT NULL,
    kind VARCHAR NOT NULL CHECK (kind IN ('corrected', 'derived', 'lost', 'example')),
    -- Where the figure stands in our tables. row_key is 'column=value;column=value', and may match several rows.
    table_name VARCHAR,
    row_key VARCHAR,
    field VARCHAR,
    printed VARCHAR,
    used VARCHAR,
    reason VARCHAR NOT NULL,
    source VARCHAR NOT NULL,
    -- Lists, separated by spaces. A model may be a pattern such as DA25-*.
    models VARCHAR,
    checks VARCHAR,
    only_with VARCHAR,
    CHECK (kind <> 'corrected' OR printed IS NOT NULL),
    CHECK (kind <> 'lost' OR used IS NULL)
);

CREATE VIEW errata_records AS
SELECT
    id, series, kind, table_name AS "table", row_key AS "row", field, printed, used, reason, source,
    coalesce(string_split(models, ' '), []) AS models,
    coalesce(string_split(checks, ' '), []) AS checks,
    coalesce(string_split(only_with, ' '), []) AS only_with
FROM errata;

-- For each table of a vendor's catalog: the rows taken, those of them that were mended, and the rows lost.
CREATE TABLE coverage (
    series VARCHAR NOT NULL,
    source VARCHAR NOT NULL,
    taken INTEGER NOT NULL CHECK (taken >= 0),
    mended INTEGER NOT NULL CHECK (mended BETWEEN 0 AND taken),
    lost INTEGER NOT NULL CHECK (lost >= 0),
    note VARCHAR,
    PRIMARY KEY (series, source)
);

-- The factor on a gearhead's shaft load, for each connection that its vendor lists.
CREATE TABLE connection_factors (
    series VARCHAR NOT NULL REFERENCES series (id),
    connection VARCHAR NOT NULL
        CHECK (connection IN ('direct', 'chain', 'gear', 'cam', 'timing_belt', 'v_belt')),
    factor DOUBLE NOT NULL CHECK (factor BETWEEN 1 AND 10),
    source VARCHAR NOT NULL,
    PRIMARY KEY (series, connection)
);
