-- HIWIN's profile rails. Their tables are those of every rail: see catalog/rail_tables/schema.sql.

CREATE VIEW hiwin_hg_parts AS FROM rail_parts WHERE series = 'hiwin-hg';
CREATE VIEW hiwin_eg_parts AS FROM rail_parts WHERE series = 'hiwin-eg';
CREATE VIEW hiwin_mgn_parts AS FROM rail_parts WHERE series = 'hiwin-mgn';
CREATE VIEW hiwin_mgw_parts AS FROM rail_parts WHERE series = 'hiwin-mgw';
CREATE VIEW hiwin_rg_parts AS FROM rail_parts WHERE series = 'hiwin-rg';
