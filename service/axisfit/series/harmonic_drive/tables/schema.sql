-- Harmonic Drive CSG-2UH. Most figures are rows of the tables in catalog/gearhead_tables.

CREATE TABLE csg_frames (
    frame VARCHAR PRIMARY KEY REFERENCES rated_frames (frame),
    knee_1_nm DOUBLE NOT NULL CHECK (knee_1_nm > 0),
    knee_2_nm DOUBLE NOT NULL CHECK (knee_2_nm > knee_1_nm),
    bearing_pitch_mm DOUBLE NOT NULL CHECK (bearing_pitch_mm > 0),
    bearing_dynamic_load_n DOUBLE NOT NULL CHECK (bearing_dynamic_load_n > 0),
    bearing_static_load_n DOUBLE NOT NULL CHECK (bearing_static_load_n > 0),
    source VARCHAR NOT NULL
);

CREATE TABLE csg_models (
    model VARCHAR PRIMARY KEY REFERENCES rated_models (model),
    component_set_efficiency DOUBLE NOT NULL CHECK (component_set_efficiency BETWEEN 0.1 AND 1),
    stiffness_2_nm_arcmin DOUBLE NOT NULL CHECK (stiffness_2_nm_arcmin > 0),
    stiffness_3_nm_arcmin DOUBLE NOT NULL CHECK (stiffness_3_nm_arcmin > 0),
    source VARCHAR NOT NULL
);

CREATE VIEW harmonic_drive_csg_parts AS
SELECT p.*, f.* EXCLUDE (frame, source), m.* EXCLUDE (model, source)
FROM rated_parts AS p
JOIN csg_frames AS f USING (frame)
JOIN csg_models AS m USING (model);
