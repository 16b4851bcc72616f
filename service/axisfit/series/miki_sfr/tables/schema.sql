-- Miki Pulley Servoflex SFR. A comment in capitals is the letter on the vendor's drawing.

CREATE TABLE sfr_couplings (
    model VARCHAR PRIMARY KEY CHECK (length(model) BETWEEN 1 AND 100),
    size INTEGER NOT NULL CHECK (size > 0),
    rated_torque_nm DOUBLE NOT NULL CHECK (rated_torque_nm BETWEEN 1e-4 AND 1e6),
    max_speed_rpm DOUBLE NOT NULL CHECK (max_speed_rpm BETWEEN 1 AND 1e6),
    stiffness_nm_rad DOUBLE NOT NULL CHECK (stiffness_nm_rad BETWEEN 1e-3 AND 1e10),
    axial_stiffness_n_mm DOUBLE CHECK (axial_stiffness_n_mm BETWEEN 1e-3 AND 1e9),
    -- The misalignment allowed, each kind alone. The axial one is plus or minus.
    parallel_mm DOUBLE CHECK (parallel_mm BETWEEN 1e-4 AND 100),
    angular_deg DOUBLE CHECK (angular_deg BETWEEN 1e-4 AND 90),
    axial_mm DOUBLE CHECK (axial_mm BETWEEN 1e-4 AND 100),
    min_ambient_c DOUBLE CHECK (min_ambient_c BETWEEN -273 AND 1000),
    max_ambient_c DOUBLE CHECK (max_ambient_c BETWEEN 1 AND 1000),
    -- d1 is the smaller bore. Only d2 goes up to max_bore_mm.
    min_bore_mm DOUBLE NOT NULL CHECK (min_bore_mm BETWEEN 0.1 AND 1000),
    max_d1_mm DOUBLE NOT NULL,
    max_bore_mm DOUBLE NOT NULL CHECK (max_bore_mm BETWEEN 0.1 AND 1000),
    -- A bore up to this gets the small hub. Blank where the size has shape C only.
    small_hub_max_bore_mm DOUBLE,
    keyways BOOLEAN NOT NULL DEFAULT false,
    outer_diameter_mm DOUBLE NOT NULL CHECK (outer_diameter_mm BETWEEN 1 AND 1e4), -- D
    small_hub_diameter_mm DOUBLE CHECK (small_hub_diameter_mm BETWEEN 1 AND 1e4), -- N
    length_mm DOUBLE NOT NULL CHECK (length_mm BETWEEN 1 AND 1e4), -- L
    hub_length_mm DOUBLE CHECK (hub_length_mm BETWEEN 0.1 AND 1e4), -- LF
    element_length_mm DOUBLE CHECK (element_length_mm BETWEEN 0.1 AND 1e4), -- LP
    gap_mm DOUBLE CHECK (gap_mm BETWEEN 0 AND 1e4), -- S
    small_hub_bolt_offset_mm DOUBLE CHECK (small_hub_bolt_offset_mm BETWEEN 0.1 AND 1e4), -- A1
    bolt_offset_mm DOUBLE CHECK (bolt_offset_mm BETWEEN 0.1 AND 1e4), -- A2
    bolt_from_face_mm DOUBLE CHECK (bolt_from_face_mm BETWEEN 0.1 AND 1e4), -- C
    element_bore_mm DOUBLE CHECK (element_bore_mm BETWEEN 0.1 AND 1e4), -- d3
    clamp_bolt VARCHAR, -- M, one in each hub
    min_tightening_torque_nm DOUBLE CHECK (min_tightening_torque_nm BETWEEN 1e-3 AND 1e4),
    max_tightening_torque_nm DOUBLE CHECK (max_tightening_torque_nm BETWEEN 1e-3 AND 1e4),
    price_jpy INTEGER CHECK (price_jpy > 0),
    source VARCHAR NOT NULL,
    CHECK (max_d1_mm BETWEEN min_bore_mm AND max_bore_mm),
    CHECK (small_hub_max_bore_mm BETWEEN min_bore_mm AND max_bore_mm),
    CHECK (max_bore_mm < outer_diameter_mm),
    CHECK (min_ambient_c < max_ambient_c),
    CHECK (min_tightening_torque_nm <= max_tightening_torque_nm)
);

-- Shape A has two small hubs, B one, and C none.
CREATE TABLE sfr_shapes (
    model VARCHAR NOT NULL REFERENCES sfr_couplings (model),
    shape VARCHAR NOT NULL CHECK (shape IN ('A', 'B', 'C')),
    inertia_kgm2 DOUBLE NOT NULL CHECK (inertia_kgm2 BETWEEN 1e-10 AND 1e3),
    mass_kg DOUBLE CHECK (mass_kg BETWEEN 1e-4 AND 1e4),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, shape)
);

-- The standard bores. A size takes those within its range. Each comes for an h7 shaft, and some for j6 or k6.
CREATE TABLE sfr_bores (
    bore_mm DOUBLE PRIMARY KEY CHECK (bore_mm BETWEEN 0.1 AND 1000),
    j6 BOOLEAN NOT NULL,
    k6 BOOLEAN NOT NULL,
    keyway_width_mm DOUBLE CHECK (keyway_width_mm BETWEEN 0.1 AND 1000), -- W
    keyway_h9_mm DOUBLE CHECK (keyway_h9_mm BETWEEN 0 AND 1),
    keyway_js9_mm DOUBLE CHECK (keyway_js9_mm BETWEEN 0 AND 1),
    keyway_height_mm DOUBLE CHECK (keyway_height_mm BETWEEN 0.1 AND 2000), -- T
    keyway_height_tolerance_mm DOUBLE CHECK (keyway_height_tolerance_mm BETWEEN 0 AND 1),
    source VARCHAR NOT NULL,
    CHECK (keyway_height_mm > bore_mm)
);

-- The bores whose clamp holds less than the rated torque.
CREATE TABLE sfr_bore_limits (
    model VARCHAR NOT NULL REFERENCES sfr_couplings (model),
    bore_mm DOUBLE NOT NULL REFERENCES sfr_bores (bore_mm),
    torque_nm DOUBLE NOT NULL CHECK (torque_nm BETWEEN 1e-4 AND 1e6),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, bore_mm)
);

CREATE TABLE sfr_taper_adapters (
    model VARCHAR NOT NULL REFERENCES sfr_couplings (model),
    shaft_mm DOUBLE NOT NULL CHECK (shaft_mm BETWEEN 0.1 AND 1000), -- d2
    parallel_mm DOUBLE CHECK (parallel_mm BETWEEN 1e-4 AND 100),
    angular_deg DOUBLE CHECK (angular_deg BETWEEN 1e-4 AND 90),
    axial_mm DOUBLE CHECK (axial_mm BETWEEN 1e-4 AND 100),
    keyway_width_mm DOUBLE CHECK (keyway_width_mm BETWEEN 0.1 AND 1e4), -- W
    keyway_height_mm DOUBLE CHECK (keyway_height_mm BETWEEN 0.1 AND 1e4), -- T
    wa_mm DOUBLE CHECK (wa_mm BETWEEN 0.1 AND 1e4), -- WA
    la_mm DOUBLE CHECK (la_mm BETWEEN 0.1 AND 1e4), -- LA
    da_mm DOUBLE CHECK (da_mm BETWEEN 0.1 AND 1e4), -- dA
    outer_diameter_mm DOUBLE CHECK (outer_diameter_mm BETWEEN 0.1 AND 1e4), -- DA
    overall_length_mm DOUBLE CHECK (overall_length_mm BETWEEN 0.1 AND 1e4), -- LL
    price_jpy INTEGER CHECK (price_jpy > 0),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, shaft_mm)
);

-- The coupling and its adapter together. The adapter always sits in a large hub.
CREATE TABLE sfr_taper_shapes (
    model VARCHAR NOT NULL,
    shaft_mm DOUBLE NOT NULL,
    shape VARCHAR NOT NULL CHECK (shape IN ('B', 'C')),
    inertia_kgm2 DOUBLE NOT NULL CHECK (inertia_kgm2 BETWEEN 1e-10 AND 1e3),
    mass_kg DOUBLE CHECK (mass_kg BETWEEN 1e-4 AND 1e4),
    source VARCHAR NOT NULL,
    PRIMARY KEY (model, shaft_mm, shape),
    FOREIGN KEY (model, shaft_mm) REFERENCES sfr_taper_adapters (model, shaft_mm)
);

-- K1.
CREATE TABLE sfr_load_factors (
    load_variation VARCHAR PRIMARY KEY CHECK (load_variation IN ('constant', 'small', 'medium', 'large')),
    factor DOUBLE NOT NULL CHECK (factor BETWEEN 1 AND 10),
    source VARCHAR NOT NULL
);

-- K2 to K4. A band holds its upper edge, and the first band its lower edge too.
CREATE TABLE sfr_factor_bands (
    quantity VARCHAR NOT NULL CHECK (quantity IN ('hours_per_day', 'starts_per_minute', 'ambient_c')),
    above DOUBLE NOT NULL CHECK (above BETWEEN -273 AND 1e6),
    up_to DOUBLE NOT NULL CHECK (up_to BETWEEN -273 AND 1e6),
    factor DOUBLE NOT NULL CHECK (factor BETWEEN 1 AND 10),
    source VARCHAR NOT NULL,
    PRIMARY KEY (quantity, up_to),
    CHECK (above < up_to)
);

CREATE VIEW sfr_parts AS
WITH shapes AS (
    SELECT model, list({'shape': shape, 'inertia_kgm2': inertia_kgm2, 'mass_kg': mass_kg} ORDER BY shape) AS shapes
    FROM sfr_shapes GROUP BY model
), bores AS (
    SELECT c.model, list({
        'bore_mm': b.bore_mm,
        'torque_nm': least(l.torque_nm, c.rated_torque_nm),
        'j6': b.j6,
        'k6': b.k6,
        'keyway': CASE WHEN c.keyways AND b.keyway_width_mm IS NOT NULL THEN {
            'width_mm': b.keyway_width_mm, 'h9_mm': b.keyway_h9_mm, 'js9_mm': b.keyway_js9_mm,
            'height_mm': b.keyway_height_mm, 'height_tolerance_mm': b.keyway_height_tolerance_mm
        } END
    } ORDER BY b.bore_mm) AS bores
    FROM sfr_couplings c
    JOIN sfr_bores b ON b.bore_mm BETWEEN c.min_bore_mm AND c.max_bore_mm
    LEFT JOIN sfr_bore_limits l ON l.model = c.model AND l.bore_mm = b.bore_mm
    GROUP BY c.model
), taper_shapes AS (
    SELECT model, shaft_mm,
        list({'shape': shape, 'inertia_kgm2': inertia_kgm2, 'mass_kg': mass_kg} ORDER BY shape) AS shapes
    FROM sfr_taper_shapes GROUP BY model, shaft_mm
), adapters AS (
    SELECT model, list(DISTINCT source) AS sources, list({
        'shaft_mm': shaft_mm,
        'misalignment': {'parallel_mm': parallel_mm, 'angular_deg': angular_deg, 'axial_mm': axial_mm},
        'shapes': coalesce(shapes, []),
        'keyway_width_mm': keyway_width_mm, 'keyway_height_mm': keyway_height_mm,
        'wa_mm': wa_mm, 'la_mm': la_mm, 'da_mm': da_mm,
        'outer_diameter_mm': outer_diameter_mm, 'overall_length_mm': overall_length_mm, 'price_jpy': price_jpy
    } ORDER BY shaft_mm) AS taper_adapters
    FROM sfr_taper_adapters LEFT JOIN taper_shapes USING (model, shaft_mm) GROUP BY model
)
SELECT
    c.* EXCLUDE (parallel_mm, angular_deg, axial_mm, keyways, source),
    'miki-sfr' AS series,
    {'parallel_mm': c.parallel_mm, 'angular_deg': c.angular_deg, 'axial_mm': c.axial_mm} AS misalignment,
    coalesce(shapes.shapes, []) AS shapes,
    coalesce(bores.bores, []) AS bores,
    coalesce(adapters.taper_adapters, []) AS taper_adapters,
    [c.source] || list_sort(coalesce(adapters.sources, [])) AS sources
FROM sfr_couplings c
LEFT JOIN shapes USING (model)
LEFT JOIN bores USING (model)
LEFT JOIN adapters USING (model);
