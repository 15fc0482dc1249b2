-- Adds standings, the core, names, the archive of ties, and what each window missed. Windows that were stored before have none.

ALTER TABLE hubdrift_windows ADD COLUMN core_size integer;
ALTER TABLE hubdrift_windows ADD COLUMN core_threshold double precision;
ALTER TABLE hubdrift_windows ADD COLUMN repeats bigint;
ALTER TABLE hubdrift_windows ADD COLUMN carried bigint;
ALTER TABLE hubdrift_windows ADD COLUMN partial integer;
ALTER TABLE hubdrift_windows ADD COLUMN lost_offsets bigint;

ALTER TABLE hubdrift_scores ADD COLUMN standing double precision;
ALTER TABLE hubdrift_scores ADD COLUMN in_core integer;
ALTER TABLE hubdrift_scores ADD COLUMN usual_score double precision;

-- The report's lists of who joined, drifts, is unusual, rises or declines. These nodes are among the listings too.
CREATE TABLE hubdrift_highlights (
  window_id bigint NOT NULL,
  list {text} NOT NULL,
  rank integer NOT NULL,
  node_key bigint NOT NULL,
  PRIMARY KEY (window_id, list, rank)
) {clustered};

-- The fingerprint of the directory that hubdrift_people has.
ALTER TABLE hubdrift_applications ADD COLUMN directory bigint;
-- What the reason starts with, if that is not the id.
ALTER TABLE hubdrift_alerts ADD COLUMN label {text};

-- A row for each id and alias of the directory, and for each id that came with a name in the events. Only the former
-- have a person, and only the latter a given name. The folded texts are for searching.
CREATE TABLE hubdrift_people (
  application_id bigint NOT NULL,
  node_key bigint NOT NULL,
  node {text} NOT NULL,
  person {text},
  name {text},
  label {text},
  aliases {text},
  bot integer,
  folded {text},
  given_name {text},
  given_folded {text},
  PRIMARY KEY (application_id, node_key)
) {clustered};
CREATE INDEX hubdrift_people_by_name ON hubdrift_people {any length} (node);

CREATE TABLE hubdrift_attributes (
  application_id bigint NOT NULL,
  node_key bigint NOT NULL,
  place integer NOT NULL,
  attribute {text} NOT NULL,
  value {text},
  since {time},
  PRIMARY KEY (application_id, node_key, place)
) {clustered};

CREATE VIEW people AS
SELECT a.application, p.node, coalesce(p.name, p.given_name) AS name, coalesce(p.label, p.given_name, p.node) AS label,
  p.aliases, coalesce(p.bot, 0) AS bot
FROM hubdrift_applications a
JOIN hubdrift_people p ON p.application_id = a.id
WHERE p.node = coalesce(p.person, p.node);

CREATE VIEW attributes AS
SELECT a.application, p.node, t.attribute, t.value, t.since
FROM hubdrift_applications a
JOIN hubdrift_attributes t ON t.application_id = a.id
JOIN hubdrift_people p ON p.application_id = a.id AND p.node_key = t.node_key;

-- How the archive's steps are cut and folded. The step is null until a release that has an archive has run.
ALTER TABLE hubdrift_applications ADD COLUMN step {text};
ALTER TABLE hubdrift_applications ADD COLUMN origin_ms bigint;
ALTER TABLE hubdrift_applications ADD COLUMN is_cumulative integer;
ALTER TABLE hubdrift_applications ADD COLUMN is_binary integer;
ALTER TABLE hubdrift_applications ADD COLUMN tie_kind {text};

-- The last step of a window. The steps since previous_end_ms had no event. A window without a row here lacks its ties.
CREATE TABLE hubdrift_steps (
  window_id bigint PRIMARY KEY,
  step_start {time} NOT NULL,
  previous_end_ms bigint NOT NULL,
  ties_kept {text} NOT NULL,
  ties integer
);
CREATE INDEX hubdrift_steps_with_ties ON hubdrift_steps (window_id) WHERE ties_kept = 'all' AND ties > 0;

-- A step numbers its own nodes, so that its ties are small, and lie together.
CREATE TABLE hubdrift_step_nodes (
  window_id bigint NOT NULL,
  place integer NOT NULL,
  node_key bigint NOT NULL,
  node {text} NOT NULL,
  PRIMARY KEY (window_id, place)
) {clustered};
CREATE INDEX hubdrift_step_nodes_by_key ON hubdrift_step_nodes (window_id, node_key);

CREATE TABLE hubdrift_ties (
  window_id bigint NOT NULL,
  source integer NOT NULL,
  target integer NOT NULL,
  weight double precision NOT NULL,
  removed integer NOT NULL,
  event_ids {text},
  PRIMARY KEY (window_id, source, target)
) {clustered};
CREATE INDEX hubdrift_ties_by_target ON hubdrift_ties (window_id, target);

CREATE VIEW steps AS
SELECT a.application, g.graph, s.step_start, w.window_end AS step_end, coalesce(s.ties_kept, 'none') AS ties_kept,
  s.ties
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_windows w ON w.graph_id = g.id
LEFT JOIN hubdrift_steps s ON s.window_id = w.id;

CREATE VIEW ties AS
SELECT a.application, g.graph, s.step_start, w.window_end AS step_end, f.node AS source, o.node AS target, t.weight,
  t.removed, t.event_ids
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_windows w ON w.graph_id = g.id
JOIN hubdrift_steps s ON s.window_id = w.id
JOIN hubdrift_ties t ON t.window_id = w.id
JOIN hubdrift_step_nodes f ON f.window_id = w.id AND f.place = t.source
JOIN hubdrift_step_nodes o ON o.window_id = w.id AND o.place = t.target;

-- The list of the erased, as salted hashes. It goes by the application's name, so that it outlives a reset.
CREATE TABLE hubdrift_erased (
  application {text} NOT NULL,
  entry {text} NOT NULL,
  is_complete integer NOT NULL,
  PRIMARY KEY (application, entry)
) {clustered};

-- The late events of the step that begins at start_ms. Those that were carried are in the windows that end at
-- counted_from_ms or later. last_offset is that of the last record of the scores topic that added to the row.
CREATE TABLE hubdrift_late (
  application_id bigint NOT NULL,
  graph_key bigint NOT NULL,
  start_ms bigint NOT NULL,
  counted_from_ms bigint NOT NULL,
  events bigint NOT NULL,
  last_offset bigint NOT NULL,
  PRIMARY KEY (application_id, graph_key, start_ms, counted_from_ms)
) {clustered};

CREATE VIEW hubdrift_marked_windows AS
SELECT w.*, (
  SELECT CAST(sum(l.events) AS bigint) FROM hubdrift_graphs g
  JOIN hubdrift_late l ON l.application_id = g.application_id AND l.graph_key = g.graph_key
  WHERE g.id = w.graph_id AND l.start_ms >= w.start_ms AND l.start_ms < w.end_ms AND l.counted_from_ms > w.end_ms
) AS late_events
FROM hubdrift_windows w;

-- Of a window that came without its scores, or before this version, it is not known that nothing was late.
{drop old view} windows;
CREATE {or replace} VIEW windows AS
SELECT a.application, g.graph, w.window_start, w.window_end, w.status, w.nodes, w.edges, w.events, w.edges_added,
  w.edges_removed, w.edges_reweighted, w.nodes_added, w.nodes_removed, w.similarity, w.communities, w.modularity,
  w.leader, w.alerts, w.tie_kind, w.scores_kept, w.score_limit, w.core_size, w.core_threshold,
  coalesce(w.late_events, CASE WHEN w.carried IS NOT NULL AND w.scores_kept <> 'report' THEN 0 END) AS late_events,
  w.repeats, w.carried, w.partial, w.lost_offsets
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_marked_windows w ON w.graph_id = g.id;

{drop old view} node_scores;
CREATE {or replace} VIEW node_scores AS
SELECT a.application, g.graph, w.window_end, n.node, s.rank, s.score, s.emerging_score, s.fading_score,
  s.degree_before, s.degree_after, s.edges_added, s.edges_removed, s.community, s.standing, s.in_core, s.usual_score,
  coalesce(p.name, p.given_name) AS name
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_windows w ON w.graph_id = g.id
JOIN hubdrift_scores s ON s.window_id = w.id
JOIN hubdrift_nodes n ON n.graph_id = g.id AND n.node_key = s.node_key
LEFT JOIN hubdrift_people p ON p.application_id = a.id AND p.node_key = s.node_key;

-- A copy of the verdicts in the topic of mutes and verdicts. It is of the topic with this id, up to this offset.
ALTER TABLE hubdrift_applications ADD COLUMN actions_topic {text};
ALTER TABLE hubdrift_applications ADD COLUMN actions_offset bigint;
CREATE TABLE hubdrift_verdicts (
  application_id bigint NOT NULL,
  alert_id {text} NOT NULL,
  record_offset bigint NOT NULL,
  verdict {text} NOT NULL,
  note {text},
  PRIMARY KEY (application_id, alert_id)
) {clustered};
CREATE INDEX hubdrift_alerts_by_id ON hubdrift_alerts (id);

{drop old view} alerts;
CREATE {or replace} VIEW alerts AS
SELECT a.application, l.id, g.graph, w.window_end, l.type, l.severity, l.node,
  coalesce(coalesce(p.label, p.given_name, l.node) || substr(l.reason, length(coalesce(l.label, l.node)) + 1), l.reason)
    AS reason,
  l.chance, coalesce(o.outcome, CASE WHEN l.chance IS NOT NULL THEN 'open' END) AS outcome,
  coalesce(p.name, p.given_name) AS name, v.verdict, v.note
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_windows w ON w.graph_id = g.id
JOIN hubdrift_alerts l ON l.window_id = w.id
LEFT JOIN hubdrift_verdicts v ON v.application_id = a.id AND v.alert_id = l.id
LEFT JOIN hubdrift_outcomes o ON o.graph_id = g.id AND o.alert_id = l.id
LEFT JOIN hubdrift_people p ON p.application_id = a.id AND p.node_key = l.node_key;

CREATE VIEW highlights AS
SELECT a.application, g.graph, w.window_end, h.list, h.rank, n.node, coalesce(p.name, p.given_name) AS name
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_windows w ON w.graph_id = g.id
JOIN hubdrift_highlights h ON h.window_id = w.id
JOIN hubdrift_nodes n ON n.graph_id = g.id AND n.node_key = h.node_key
LEFT JOIN hubdrift_people p ON p.application_id = a.id AND p.node_key = h.node_key;
