-- THK's ball screws and support units. The tables are in catalog/screw_tables and catalog/support_tables.

CREATE VIEW thk_screw_parts AS FROM screw_records WHERE series = 'thk-screws';

CREATE VIEW thk_support_parts AS FROM support_records WHERE series = 'thk-supports';
