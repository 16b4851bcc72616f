-- Miki Pulley Servoflex SFC: metal disc couplings with clamp hubs. SA2 has one disc, and DA2 has two.

CREATE TABLE sfc_couplings (
    model VARCHAR PRIMARY KEY,
    size INTEGER NOT NULL CHECK (size > 0),
    discs INTEGER NOT NULL CHECK (discs IN (1, 2)),
    -- The one rating, which holds for peaks too.
    rated_torque_nm DOUBLE NOT NULL CHECK (rated_torque_nm > 0),
    max_speed_rpm DOUBLE NOT NULL CHECK (max_speed_rpm > 0),
    stiffness_nm_rad DOUBLE NOT NULL CHECK (stiffness_nm_rad > 0),
    -- The misalignment allowed, each kind alone. The angle is that of one disc, and the axial one is plus or minus.
    parallel_mm DOUBLE NOT NULL CHECK (parallel_mm > 0),
    angular_deg DOUBLE NOT NULL CHECK (angular_deg > 0),
    axial_mm DOUBLE NOT NULL CHECK (axial_mm > 0),
    -- d1 is the smaller bore. Only d2 goes up to max_bore_mm.
    min_bore_mm DOUBLE NOT NULL CHECK (min_bore_mm > 0),
    max_d1_mm DOUBLE NOT NULL,
    max_bore_mm DOUBLE NOT NULL,
    -- A bore up to this gets the small hub. Blank where the size has shape C only.
    small_hub_max_bore_mm DOUBLE,
    outer_diameter_mm DOUBLE NOT NULL,
    length_mm DOUBLE NOT NULL CHECK (length_mm > 0),
    source VARCHAR NOT NULL,
    CHECK (max_d1_mm BETWEEN min_bore_mm AND max_bore_mm),
    CHECK (max_bore_mm < outer_diameter_mm)
);

-- Shape A has two small hubs, B one, and C none. The figures are at the largest bores.
CREATE TABLE sfc_shapes (
    model VARCHAR NOT NULL REFERENCES sfc_couplings (model),
    shape VARCHAR NOT NULL CHECK (shape IN ('A', 'B', 'C')),
    inertia_kgm2 DOUBLE NOT NULL CHECK (inertia_kgm2 > 0),
    mass_kg DOUBLE CHECK (mass_kg > 0),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, shape)
);

-- Each size's standard bores, and the torque that the coupling carries with each.
CREATE TABLE sfc_bores (
    size INTEGER NOT NULL,
    bore_mm DOUBLE NOT NULL CHECK (bore_mm > 0),
    torque_nm DOUBLE NOT NULL CHECK (torque_nm > 0),
    source VARCHAR NOT NULL,
    PRIMARY KEY (size, bore_mm)
);

CREATE VIEW sfc_parts AS
WITH shapes AS (
    SELECT model, list({shape: shape, inertia_kgm2: inertia_kgm2, mass_kg: mass_kg} ORDER BY shape) AS shapes
    FROM sfc_shapes GROUP BY model
), bores AS (
    SELECT size, list({bore_mm: bore_mm, torque_nm: torque_nm, j6: false, k6: false, keyway: NULL} ORDER BY bore_mm) AS bores
    FROM sfc_bores GROUP BY size
)
SELECT
    c.* EXCLUDE (discs, parallel_mm, angular_deg, axial_mm, source),
    'miki-sfc' AS series,
    {parallel_mm: parallel_mm, angular_deg: angular_deg, axial_mm: axial_mm} AS misalignment,
    shapes, bores, [source] AS sources,
    []::INTEGER[] AS taper_adapters,
    -- These figures are not known.
    NULL AS axial_stiffness_n_mm, NULL AS min_ambient_c, NULL AS max_ambient_c, NULL AS small_hub_diameter_mm,
    NULL AS hub_length_mm, NULL AS element_length_mm, NULL AS gap_mm, NULL AS small_hub_bolt_offset_mm,
    NULL AS bolt_offset_mm, NULL AS bolt_from_face_mm, NULL AS element_bore_mm, NULL AS clamp_bolt,
    NULL AS min_tightening_torque_nm, NULL AS max_tightening_torque_nm, NULL AS price_jpy
FROM sfc_couplings AS c
JOIN shapes USING (model)
JOIN bores USING (size);
