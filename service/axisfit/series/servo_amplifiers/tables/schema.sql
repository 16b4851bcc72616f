-- One row for each amplifier at one class of supply. catalog/amplifiers.py says what each figure means.
CREATE TABLE amplifier_models (
    model VARCHAR PRIMARY KEY,
    series VARCHAR NOT NULL REFERENCES series (id),
    maker VARCHAR NOT NULL,
    order_code VARCHAR NOT NULL,
    -- Separated by spaces.
    aliases VARCHAR,
    supply_v DOUBLE NOT NULL CHECK (supply_v BETWEEN 100 AND 480),
    single_phase BOOLEAN NOT NULL,
    three_phase BOOLEAN NOT NULL,
    capacitor_j DOUBLE CHECK (capacitor_j > 0),
    capacitor_supply_v DOUBLE CHECK (capacitor_supply_v BETWEEN 100 AND 480),
    reverse_efficiency DOUBLE CHECK (reverse_efficiency BETWEEN 0.01 AND 1),
    resistor_w DOUBLE NOT NULL CHECK (resistor_w >= 0),
    resistor_peak_w DOUBLE CHECK (resistor_peak_w > resistor_w),
    resistor_pulse_j DOUBLE CHECK (resistor_pulse_j > 0),
    min_resistor_ohm DOUBLE NOT NULL CHECK (min_resistor_ohm > 0),
    external_max_w DOUBLE CHECK (external_max_w >= resistor_w),
    any_resistor_share DOUBLE CHECK (any_resistor_share BETWEEN 0.01 AND 1),
    continuous_current_a DOUBLE NOT NULL CHECK (continuous_current_a > 0),
    peak_current_a DOUBLE CHECK (peak_current_a > continuous_current_a),
    peak_time_s DOUBLE CHECK (peak_time_s > 0),
    -- The columns that are from a third party's transcription alone, separated by spaces.
    secondary VARCHAR,
    note VARCHAR,
    -- Several sources are separated by '; '.
    source VARCHAR NOT NULL,
    CHECK (single_phase OR three_phase)
);

-- The motors that an amplifier may drive. A motor's ratings are those with its one standard amplifier.
CREATE TABLE amplifier_motors (
    amplifier VARCHAR NOT NULL REFERENCES amplifier_models (model),
    motor VARCHAR NOT NULL,
    standard BOOLEAN NOT NULL,
    -- Where the motor takes more current than the amplifier gives, the share of its torque that is left.
    rated_share DOUBLE CHECK (rated_share BETWEEN 0.5 AND 1),
    peak_share DOUBLE CHECK (peak_share BETWEEN 0.5 AND 1),
    source VARCHAR NOT NULL,
    PRIMARY KEY (amplifier, motor)
);

-- The external resistors that the maker names, with the mean power that each may take on this amplifier.
CREATE TABLE amplifier_resistors (
    amplifier VARCHAR NOT NULL REFERENCES amplifier_models (model),
    model VARCHAR NOT NULL,
    mean_power_w DOUBLE NOT NULL CHECK (mean_power_w > 0),
    note VARCHAR,
    source VARCHAR NOT NULL,
    PRIMARY KEY (amplifier, model)
);

CREATE VIEW amplifier_records AS
WITH driven AS (
    SELECT
        amplifier,
        list(motor ORDER BY motor) FILTER (standard) AS motors,
        list(motor ORDER BY motor) FILTER (NOT standard) AS other_motors,
        list({motor: motor, rated_share: coalesce(rated_share, 1), peak_share: coalesce(peak_share, 1)} ORDER BY motor)
            FILTER (coalesce(rated_share, peak_share) IS NOT NULL) AS torque_shares
    FROM amplifier_motors
    GROUP BY amplifier
), named AS (
    SELECT amplifier, list({model: model, mean_power_w: mean_power_w, note: note} ORDER BY mean_power_w) AS resistors
    FROM amplifier_resistors
    GROUP BY amplifier
)
SELECT
    amplifier_models.* EXCLUDE (aliases, secondary, source),
    coalesce(string_split(aliases, ' '), []) AS aliases,
    coalesce(string_split(secondary, ' '), []) AS secondary,
    string_split(source, '; ') AS sources,
    coalesce(driven.motors, []) AS motors,
    coalesce(driven.other_motors, []) AS other_motors,
    coalesce(driven.torque_shares, []) AS torque_shares,
    coalesce(named.resistors, []) AS resistors
FROM amplifier_models
LEFT JOIN driven ON driven.amplifier = model
LEFT JOIN named ON named.amplifier = model;

CREATE VIEW yaskawa_sgdxs_parts AS FROM amplifier_records WHERE series = 'yaskawa-sgdxs';
CREATE VIEW yaskawa_sgd7s_parts AS FROM amplifier_records WHERE series = 'yaskawa-sgd7s';
CREATE VIEW mitsubishi_mr_j4_parts AS FROM amplifier_records WHERE series = 'mitsubishi-mr-j4';
CREATE VIEW mitsubishi_mr_j5_parts AS FROM amplifier_records WHERE series = 'mitsubishi-mr-j5';
CREATE VIEW siemens_s210_parts AS FROM amplifier_records WHERE series = 'siemens-s210';
CREATE VIEW siemens_v90_parts AS FROM amplifier_records WHERE series = 'siemens-v90';
