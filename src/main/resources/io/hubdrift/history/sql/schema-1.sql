-- The tables are Hubdrift's own, and may change. The views at the end are what users may query.
-- Dialect.java fills in the words in braces. A key is the hash of a name, by StoredText.key.

CREATE TABLE hubdrift_schema (version integer PRIMARY KEY);

CREATE TABLE hubdrift_applications (
  id {id},
  application {text} NOT NULL UNIQUE,
  generation {text} NOT NULL UNIQUE,
  source {text} NOT NULL, -- The id of the hubs topic, or 'replay'.
  zone {text} NOT NULL,
  kept_after_ms bigint NOT NULL -- Windows that end no later than this have been dropped for their age.
);

CREATE TABLE hubdrift_offsets (
  application_id bigint NOT NULL,
  topic {text} NOT NULL, -- Its name and its id, as a topic that is made again starts its offsets again.
  partition_number integer NOT NULL,
  next_offset bigint NOT NULL,
  PRIMARY KEY (application_id, topic, partition_number)
);

CREATE TABLE hubdrift_graphs (
  id {id},
  application_id bigint NOT NULL,
  graph_key bigint NOT NULL,
  graph {text} NOT NULL,
  reports integer NOT NULL,
  dropped bigint NOT NULL,
  report_bytes bigint NOT NULL,
  UNIQUE (application_id, graph_key)
);

CREATE TABLE hubdrift_windows (
  id {id},
  graph_id bigint NOT NULL,
  start_ms bigint NOT NULL,
  end_ms bigint NOT NULL,
  window_start {time} NOT NULL,
  window_end {time} NOT NULL,
  status {text} NOT NULL,
  tie_kind {text} NOT NULL,
  nodes integer,
  edges integer,
  events bigint,
  edges_added integer,
  edges_removed integer,
  edges_reweighted integer,
  nodes_added integer,
  nodes_removed integer,
  similarity double precision,
  communities integer,
  modularity double precision,
  leader {text},
  alerts integer NOT NULL,
  scores_kept {text} NOT NULL,
  score_limit integer,
  UNIQUE (graph_id, end_ms)
);
CREATE INDEX hubdrift_windows_by_time ON hubdrift_windows (graph_id, window_end);
CREATE INDEX hubdrift_windows_with_scores ON hubdrift_windows (end_ms) WHERE scores_kept <> 'dropped';

CREATE TABLE hubdrift_reports (window_id bigint PRIMARY KEY, deflated {bytes} NOT NULL);

CREATE TABLE hubdrift_nodes (
  graph_id bigint NOT NULL,
  node_key bigint NOT NULL,
  node {text} NOT NULL,
  folded {text} NOT NULL,
  scored integer NOT NULL, -- Its number of rows among the scores,
  listed integer NOT NULL, -- and among the listings.
  first_end_ms bigint NOT NULL, -- All of those lie between these two.
  last_end_ms bigint NOT NULL,
  PRIMARY KEY (graph_id, node_key)
) {clustered};
CREATE INDEX hubdrift_nodes_by_name ON hubdrift_nodes {any length} (node);

-- A window's rows lie together, so adding one only appends. An index by node would rewrite a page for each of them.
-- One node's history is a look-up in each window instead.
CREATE TABLE hubdrift_scores (
  window_id bigint NOT NULL,
  node_key bigint NOT NULL,
  score double precision,
  emerging_score double precision,
  fading_score double precision,
  rank integer,
  degree_before integer,
  degree_after integer,
  edges_added integer,
  edges_removed integer,
  community integer,
  PRIMARY KEY (window_id, node_key)
) {clustered};

-- The nodes that a report lists, as a hub or in an alert. These stay for as long as the report does.
CREATE TABLE hubdrift_listings (
  window_id bigint NOT NULL,
  node_key bigint NOT NULL,
  PRIMARY KEY (window_id, node_key)
) {clustered};
CREATE INDEX hubdrift_listings_by_node ON hubdrift_listings (node_key);

CREATE TABLE hubdrift_map_nodes (
  window_id bigint NOT NULL,
  place integer NOT NULL,
  node {text} NOT NULL,
  hub integer NOT NULL,
  rank integer,
  score double precision,
  degree_before integer NOT NULL,
  degree_after integer NOT NULL,
  community integer,
  PRIMARY KEY (window_id, place)
) {clustered};

CREATE TABLE hubdrift_map_ties (
  window_id bigint NOT NULL,
  place integer NOT NULL,
  source {text} NOT NULL,
  target {text} NOT NULL,
  weight_before double precision NOT NULL,
  weight_after double precision NOT NULL,
  PRIMARY KEY (window_id, place)
) {clustered};

CREATE TABLE hubdrift_alerts (
  window_id bigint NOT NULL,
  place integer NOT NULL,
  end_ms bigint NOT NULL,
  id {text} NOT NULL,
  type {text} NOT NULL,
  severity {text} NOT NULL,
  node {text},
  node_key bigint,
  folded {text},
  reason {text} NOT NULL,
  chance double precision, -- Only a rise has one.
  json {bytes} NOT NULL,
  PRIMARY KEY (window_id, place)
);
CREATE INDEX hubdrift_alerts_by_time ON hubdrift_alerts (end_ms);
CREATE INDEX hubdrift_alerts_by_node ON hubdrift_alerts (node_key);

-- What became of a rise. The row belongs to the later window that told it.
CREATE TABLE hubdrift_outcomes (
  window_id bigint NOT NULL,
  alert_id {text} NOT NULL,
  graph_id bigint NOT NULL,
  outcome {text} NOT NULL,
  PRIMARY KEY (window_id, alert_id)
) {clustered};
CREATE INDEX hubdrift_outcomes_by_alert ON hubdrift_outcomes (graph_id, alert_id);

CREATE VIEW windows AS
SELECT a.application, g.graph, w.window_start, w.window_end, w.status, w.nodes, w.edges, w.events, w.edges_added,
  w.edges_removed, w.edges_reweighted, w.nodes_added, w.nodes_removed, w.similarity, w.communities, w.modularity,
  w.leader, w.alerts, w.tie_kind, w.scores_kept, w.score_limit
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_windows w ON w.graph_id = g.id;

CREATE VIEW node_scores AS
SELECT a.application, g.graph, w.window_end, n.node, s.rank, s.score, s.emerging_score, s.fading_score,
  s.degree_before, s.degree_after, s.edges_added, s.edges_removed, s.community
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_windows w ON w.graph_id = g.id
JOIN hubdrift_scores s ON s.window_id = w.id
JOIN hubdrift_nodes n ON n.graph_id = g.id AND n.node_key = s.node_key;

CREATE VIEW map_nodes AS
SELECT a.application, g.graph, w.window_end, m.node, m.hub, m.rank, m.score, m.degree_before, m.degree_after,
  m.community
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_windows w ON w.graph_id = g.id
JOIN hubdrift_map_nodes m ON m.window_id = w.id;

CREATE VIEW tie_changes AS
SELECT a.application, g.graph, w.window_end, t.source, t.target, t.weight_before, t.weight_after
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_windows w ON w.graph_id = g.id
JOIN hubdrift_map_ties t ON t.window_id = w.id;

CREATE VIEW alerts AS
SELECT a.application, l.id, g.graph, w.window_end, l.type, l.severity, l.node, l.reason, l.chance,
  coalesce(o.outcome, CASE WHEN l.chance IS NOT NULL THEN 'open' END) AS outcome
FROM hubdrift_applications a
JOIN hubdrift_graphs g ON g.application_id = a.id
JOIN hubdrift_windows w ON w.graph_id = g.id
JOIN hubdrift_alerts l ON l.window_id = w.id
LEFT JOIN hubdrift_outcomes o ON o.graph_id = g.id AND o.alert_id = l.id;
