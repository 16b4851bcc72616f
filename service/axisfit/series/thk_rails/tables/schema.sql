-- THK's profile rails. Their tables are those of every rail: see catalog/rail_tables/schema.sql.

CREATE VIEW thk_shs_parts AS FROM rail_parts WHERE series = 'thk-shs';
CREATE VIEW thk_ssr_parts AS FROM rail_parts WHERE series = 'thk-ssr';
CREATE VIEW thk_srs_parts AS FROM rail_parts WHERE series = 'thk-srs';
CREATE VIEW thk_hsr_parts AS FROM rail_parts WHERE series = 'thk-hsr';
CREATE VIEW thk_srg_parts AS FROM rail_parts WHERE series = 'thk-srg';
