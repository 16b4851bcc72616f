-- Miki Pulley ALS, clamp type: jaw couplings with a soft (Y) or a hard (R) elastomer element.

CREATE TABLE als_couplings (
    model VARCHAR PRIMARY KEY,
    size INTEGER NOT NULL CHECK (size > 0),
    -- The element's ratings. A clamp mostly holds less: see als_bores.
    rated_torque_nm DOUBLE NOT NULL CHECK (rated_torque_nm > 0),
    peak_torque_nm DOUBLE NOT NULL CHECK (peak_torque_nm >= rated_torque_nm),
    max_speed_rpm DOUBLE NOT NULL CHECK (max_speed_rpm > 0),
    -- At 20 °C.
    stiffness_nm_rad DOUBLE NOT NULL CHECK (stiffness_nm_rad > 0),
    -- The misalignment allowed, each kind alone. The hubs may move apart, and may not be pushed together.
    parallel_mm DOUBLE NOT NULL CHECK (parallel_mm > 0),
    angular_deg DOUBLE NOT NULL CHECK (angular_deg > 0),
    axial_extension_mm DOUBLE NOT NULL CHECK (axial_extension_mm > 0),
    min_bore_mm DOUBLE NOT NULL CHECK (min_bore_mm > 0),
    max_bore_mm DOUBLE NOT NULL,
    outer_diameter_mm DOUBLE NOT NULL,
    length_mm DOUBLE NOT NULL CHECK (length_mm > 0),
    -- At the largest bores.
    inertia_kgm2 DOUBLE NOT NULL CHECK (inertia_kgm2 > 0),
    mass_kg DOUBLE NOT NULL CHECK (mass_kg > 0),
    source VARCHAR NOT NULL,
    CHECK (max_bore_mm BETWEEN min_bore_mm AND outer_diameter_mm)
);

-- Each size's standard bores, and the torque that the clamp holds on each.
CREATE TABLE als_bores (
    size INTEGER NOT NULL,
    bore_mm DOUBLE NOT NULL CHECK (bore_mm > 0),
    torque_nm DOUBLE NOT NULL CHECK (torque_nm > 0),
    source VARCHAR NOT NULL,
    PRIMARY KEY (size, bore_mm)
);

CREATE VIEW als_parts AS
WITH bores AS (
    SELECT size, list({bore_mm: bore_mm, torque_nm: torque_nm, j6: false, k6: false, keyway: NULL} ORDER BY bore_mm) AS bores
    FROM als_bores GROUP BY size
)
SELECT
    c.* EXCLUDE (parallel_mm, angular_deg, inertia_kgm2, mass_kg, source),
    'miki-als' AS series,
    {parallel_mm: parallel_mm, angular_deg: angular_deg, axial_mm: NULL} AS misalignment,
    max_bore_mm AS max_d1_mm, NULL AS small_hub_max_bore_mm,
    [{shape: 'C', inertia_kgm2: inertia_kgm2, mass_kg: mass_kg}] AS shapes, bores, [source] AS sources,
    []::INTEGER[] AS taper_adapters,
    -- These figures are not known.
    NULL AS axial_stiffness_n_mm, NULL AS min_ambient_c, NULL AS max_ambient_c, NULL AS small_hub_diameter_mm,
    NULL AS hub_length_mm, NULL AS element_length_mm, NULL AS gap_mm, NULL AS small_hub_bolt_offset_mm,
    NULL AS bolt_offset_mm, NULL AS bolt_from_face_mm, NULL AS element_bore_mm, NULL AS clamp_bolt,
    NULL AS min_tightening_torque_nm, NULL AS max_tightening_torque_nm, NULL AS price_jpy
FROM als_couplings AS c
JOIN bores USING (size);
