-- Apex Dynamics AE, ABR and AF. Most figures are rows of the tables in catalog/gearhead_tables.

CREATE TABLE apex_series (
    series VARCHAR PRIMARY KEY REFERENCES rated_series (series),
    service_life_h DOUBLE CHECK (service_life_h > 0),
    continuous_service_life_h DOUBLE CHECK (continuous_service_life_h <= service_life_h),
    source VARCHAR NOT NULL
);

CREATE TABLE apex_moments (
    frame VARCHAR PRIMARY KEY REFERENCES rated_frames (frame),
    moment_unknown_lever_nm DOUBLE NOT NULL CHECK (moment_unknown_lever_nm > 0),
    source VARCHAR NOT NULL
);

CREATE VIEW apex_parts AS
SELECT p.*, service_life_h, continuous_service_life_h, moment_unknown_lever_nm
FROM rated_parts AS p
JOIN apex_series USING (series)
LEFT JOIN apex_moments USING (frame);

CREATE VIEW apex_ae_parts AS FROM apex_parts WHERE series = 'apex-ae';
CREATE VIEW apex_abr_parts AS FROM apex_parts WHERE series = 'apex-abr';
CREATE VIEW apex_af_parts AS FROM apex_parts WHERE series = 'apex-af';
