-- HIWIN's ball screws and support units. The tables are in catalog/screw_tables and catalog/support_tables.

CREATE VIEW hiwin_screw_parts AS FROM screw_records WHERE series = 'hiwin-screws';

CREATE VIEW hiwin_support_parts AS FROM support_records WHERE series = 'hiwin-supports';
