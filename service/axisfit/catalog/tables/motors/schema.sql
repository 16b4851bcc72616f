CREATE TABLE motors (model VARCHAR PRIMARY KEY, series VARCHAR NOT NULL, maker VARCHAR, rated_power_w DOUBLE,
    rated_speed_rpm DOUBLE, max_speed_rpm DOUBLE, rated_torque_nm DOUBLE, peak_torque_nm DOUBLE,
    rotor_inertia_kgm2 DOUBLE, shaft_mm DOUBLE, flange_code VARCHAR, bolt_circle_mm DOUBLE, pilot_mm DOUBLE,
    source VARCHAR NOT NULL);

CREATE VIEW motor_parts AS SELECT * EXCLUDE (source), [source] AS sources FROM motors;
